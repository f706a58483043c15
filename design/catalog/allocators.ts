import type { Entry } from './entry.ts';

export const ALLOCATORS = {
  'separable-input-first': {
    summary: 'Each input picks one of its VCs, then each output picks one input',
    example: 'network --size 2x2 --allocator separable-input-first',
  },
} as const satisfies Record<string, Entry>;

export type AllocatorKind = keyof typeof ALLOCATORS;
