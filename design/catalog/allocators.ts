import type { AllocatorSettings, Tunable } from '../allocator-settings.ts';
import type { ArbiterKind } from './arbiters.ts';
import type { Entry } from './entry.ts';

/** What an allocator needs and promises. Its ports, banner and refusals are all made from this. */
export interface AllocatorEntry extends Entry, Partial<Pick<Tunable, 'settings'>> {
  /** Who is served, as a sentence for the banner. */
  readonly order: string;
  /** The default of `--arbiter`. Absent if the kind has its own way to choose. */
  readonly arbiter?: ArbiterKind;
  /** Whether it stays with a packet, and so reads `last`. */
  readonly followsPackets?: (settings: AllocatorSettings) => boolean;
  /** It chooses among an output's VCs, so a request may name one. */
  readonly readsOutputVc?: boolean;
  /** It weighs the queue behind each request, and so takes only a request matrix. */
  readonly readsBacklog?: boolean;
  /** Why a router cannot use it, if it cannot. */
  readonly unfitForRouters?: string;
}

const ENTRIES = {
  'separable-input-first': {
    summary: 'Each input picks one of its VCs, then each output picks one input',
    example: 'network --size 2x2 --allocator separable-input-first',
    order: 'Each input picks one of its requests, and then each output one of those picks.',
    arbiter: 'round-robin',
    followsPackets: () => true,
  },
} as const satisfies Record<string, AllocatorEntry>;

export type AllocatorKind = keyof typeof ENTRIES;

export const ALLOCATORS: Readonly<Record<AllocatorKind, AllocatorEntry>> = ENTRIES;
