// The shapes of the tables that selections learn.
import { log2Ceiling, product } from '../numbers.ts';
import type { Digit } from '../topologies/topology.ts';

export const ESTIMATE_WIDTH = 4;
export const HIGHEST_ESTIMATE = 2 ** ESTIMATE_WIDTH - 1;
/** Where a detour's entry starts, and the least that it can be. */
export const DETOUR_FLOOR = 8;

/** A head's wait is measured against these numbers of mean packet lengths. */
const WAIT_STEPS = [3, 9, 27];
/** Its clock goes round no sooner than this many times the highest limit. */
const CLOCK_MARGIN = 8;

export interface WaitScale {
  /** In cycles, rising. */
  readonly limits: readonly number[];
  /** A wait is measured modulo 2 to this power. */
  readonly clockWidth: number;
}

export interface Learning {
  readonly rows: 'nodes' | 'clusters' | 'sectors';
  /** With `clusters`: a power of two. */
  readonly clusterSide?: number;
  /** Columns for each of `north` and `south`. A VC's lane is its number modulo this. */
  readonly lanes: 1 | 2;
  /** Absent where a router's own cost is its buffer's occupancy. */
  readonly wait?: WaitScale;
}

export function waitScale(meanPacket: number): WaitScale {
  const limits = WAIT_STEPS.map((step) => step * meanPacket);
  return { limits, clockWidth: log2Ceiling(CLOCK_MARGIN * Math.max(...limits)) };
}

/** The side that gives a table the fewest rows. */
export function clusterSide(position: readonly Digit[]): number {
  const rowsWith = (side: number): number =>
    side ** 2 + product(position.map(({ radix }) => Math.ceil(radix / side)));
  let best = 2;
  for (let side = 4; side ** 2 < rowsWith(best); side *= 2) {
    if (rowsWith(side) < rowsWith(best)) best = side;
  }
  return best;
}
