// The check, repeated with one set of faults after another.
import type { RoutedTopology } from '../analysis/channels.ts';
import { judge, type Verdict } from '../analysis/deadlock/verdict.ts';
import { underFaults } from '../analysis/under-faults.ts';
import { type Design, resolveDesign, type Settings } from '../design/design.ts';
import { InputError } from '../design/errors.ts';
import { indices, sum } from '../design/numbers.ts';
import { type Fault, faultsSetting, ruinOf, withFaults } from '../design/topologies/faults.ts';
import { Random } from '../model/random.ts';

export interface FaultSample {
  readonly candidates: readonly Fault[];
  /** Faults in each set. */
  readonly count: number;
  /** The most sets to try. If there are no more than this, all are tried. */
  readonly samples: number;
  readonly seed: number;
}

type Finding = Pick<Verdict, 'verdict' | 'connected' | 'lostPairs' | 'delivered' | 'witness'>;

/** `faults` is as `--faults` takes it. `refusal` says why no network could be built round them. */
export type FaultCase = { readonly faults: string } & (Finding | { readonly refusal: string });

export interface FaultSweep {
  readonly sets: number;
  readonly exhaustive: boolean;
  /** Sets that cut the network in two. No routing can serve them, so nothing below counts them. */
  readonly cut: number;
  /** Sets under which the network is free and connected. */
  readonly survived: number;
  readonly withLosses: number;
  /** Sets under which it is not proved free of deadlock. */
  readonly withCycles: number;
  /** The mean over the networks that were built, or null if none was. */
  readonly delivered: number | null;
  readonly failures: readonly FaultCase[];
}

function* subsets<T>(items: readonly T[], count: number, from = 0): Generator<T[]> {
  if (count === 0) {
    yield [];
    return;
  }
  for (let index = from; index <= items.length - count; index++) {
    for (const rest of subsets(items, count - 1, index + 1)) yield [items[index], ...rest];
  }
}

function isExhaustive({ candidates, count, samples }: FaultSample): boolean {
  const ways = indices(count).reduce((sets, i) => (sets * (candidates.length - i)) / (i + 1), 1);
  return Math.round(ways) <= samples;
}

/** No set comes twice. */
function faultSets(sample: FaultSample): Fault[][] {
  const { candidates, count, samples, seed } = sample;
  if (isExhaustive(sample)) return [...subsets(candidates, count)];
  const random = new Random(seed);
  const sets = new Map<string, Fault[]>();
  while (sets.size < samples) {
    const chosen = new Set<number>();
    while (chosen.size < count) chosen.add(random.below(candidates.length));
    const rising = [...chosen].sort((a, b) => a - b);
    sets.set(
      rising.join(),
      rising.map((index) => candidates[index]),
    );
  }
  return [...sets.values()];
}

/** The routing, and what is not a default. Other defaults may differ once something is dead. */
function chosenSettings({ config, args }: Design<'network'>): Settings {
  const isChosen = (name: string): boolean =>
    name === 'routing' || args.includes(`--${name}`) || args.includes(`--no-${name}`);
  return Object.fromEntries(Object.entries(config).filter(([name]) => isChosen(name)));
}

/** Routing without fault inputs is made afresh for each set, as `--faults` would make it. */
function tryFaults(design: Design<'network'>, added: readonly Fault[], budget?: number): FaultCase {
  const faults = faultsSetting(design.config, added);
  try {
    const network: RoutedTopology =
      design.router.routing.control.kind === 'faults'
        ? underFaults(design, added)
        : resolveDesign('network', { ...chosenSettings(design), faults });
    const { verdict, connected, lostPairs, delivered, witness } = judge(network, budget);
    return { faults, verdict, connected, lostPairs, delivered, witness };
  } catch (error) {
    if (error instanceof InputError) return { faults, refusal: error.message };
    throw error;
  }
}

export function sweepFaults(
  design: Design<'network'>,
  sample: FaultSample,
  { budget, progress }: { budget?: number; progress?: (done: number, all: number) => void } = {},
): FaultSweep {
  const { topology } = design;
  const sets = faultSets(sample);
  const cases = sets.flatMap((faults, done) => {
    progress?.(done, sets.length);
    const isCut = ruinOf(withFaults(topology, faults), topology) !== undefined;
    return isCut ? [] : [tryFaults(design, faults, budget)];
  });
  const built = cases.filter((one) => 'verdict' in one);
  const failures = cases.filter(
    (one) => 'refusal' in one || one.verdict !== 'free' || !one.connected,
  );
  return {
    sets: sets.length,
    exhaustive: isExhaustive(sample),
    cut: sets.length - cases.length,
    survived: cases.length - failures.length,
    withLosses: built.filter(({ connected }) => !connected).length,
    withCycles: built.filter(({ verdict }) => verdict !== 'free').length,
    delivered: built.length > 0 ? sum(built.map((one) => one.delivered)) / built.length : null,
    failures,
  };
}
