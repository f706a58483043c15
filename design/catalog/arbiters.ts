import type { ArbiterChoice } from '../blocks/arbiter.ts';
import type { Entry } from './entry.ts';

/** What an arbiter promises. Its banner, its proofs and its refusals are all made from this. */
export interface ArbiterEntry extends Entry {
  /** Who is served next, as a sentence for the banner. */
  readonly order: string;
  /** It computes exactly the reference round robin. */
  readonly isRoundRobin?: boolean;
  /** Its grant answers the previous cycle's requests. Either way, a request always gets a grant. */
  readonly isRegistered?: boolean;
  /** Its grant stays until `advance` even without `--hold`. */
  readonly alwaysHolds?: boolean;
  /** The most grants to others that a steady request can sit through. Absent if it can starve. */
  readonly longestWait?: (inputs: number, choice: ArbiterChoice) => number;
  /** Why it cannot be part of an allocator, if it cannot. */
  readonly standsAloneBecause?: string;
}

const everyOtherOnce = (inputs: number): number => inputs - 1;

const ROUND_ROBIN = {
  order: 'Input 0 is served first after reset, and then the first request after the last winner.',
  isRoundRobin: true,
  longestWait: everyOtherOnce,
} as const;

const ENTRIES = {
  'round-robin': {
    ...ROUND_ROBIN,
    summary: 'Round robin, in the smallest and fastest structure for its size',
    example: 'network --size 2x2 --arbiter round-robin',
  },
} as const satisfies Record<string, ArbiterEntry>;

export type ArbiterKind = keyof typeof ENTRIES;

export const ARBITERS: Readonly<Record<ArbiterKind, ArbiterEntry>> = ENTRIES;
