import type { Entry } from './entry.ts';

export const ARBITERS = {
  'round-robin': {
    summary: 'Round robin, in the smallest and fastest structure for its size',
    example: 'network --size 2x2 --arbiter round-robin',
  },
} as const satisfies Record<string, Entry>;

export type ArbiterKind = keyof typeof ARBITERS;
