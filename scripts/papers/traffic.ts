// The traffic that the papers' experiments share.
import type { Experiment } from '../../model/experiment.ts';
import { fixedLength, type Lengths } from '../../model/traffic/lengths.ts';
import type { Hotspots, PatternName } from '../../model/traffic/patterns.ts';
import type { Traffic } from '../../model/traffic/traffic.ts';

export const BERNOULLI = { arrivals: 'bernoulli', burst: 1 } as const;

/** Packets have each of these lengths equally often. */
export function mixedLengths(lengths: readonly number[]): Lengths {
  return lengths.map((flits) => ({ shortest: flits, longest: flits, weight: 1 }));
}

export function patternTraffic(
  pattern: PatternName,
  rate: number,
  lengths: Lengths,
  hotspots?: Hotspots,
): Extract<Traffic, { kind: 'pattern' }> {
  return { kind: 'pattern', pattern, rate, lengths, hotspots, ...BERNOULLI };
}

export function uniform(rate: number, flits: number, cycles: number): Experiment {
  const traffic = patternTraffic('uniform', rate, fixedLength(flits));
  return { traffic, warmup: cycles / 5, cycles, seed: 1 };
}
