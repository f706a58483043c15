import { concat, type Signal, slice, xor } from '../../hdl/index.ts';

export const LFSR_WIDTH = 16;
const TAPS = [15, 13, 12, 10];

/** The register's value after up to 11 steps: beyond that, a new bit would reach the lowest tap. */
export function lfsrStep(state: Signal, steps = 1): Signal {
  const fresh = xor(...TAPS.map((tap) => slice(state, tap + 1 - steps, steps)));
  return concat([fresh, slice(state, 0, LFSR_WIDTH - steps)]);
}
