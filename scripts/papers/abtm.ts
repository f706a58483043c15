// Fu, Han, Li and Li, "The Abacus Turn Model": one VC of four flits. It gives no packet length.
import { resolveDesign } from '../../design/design.ts';
import { runOnModel } from '../../model/subject.ts';
import { fixedLength } from '../../model/traffic/lengths.ts';
import type { PatternName } from '../../model/traffic/patterns.ts';
import { highestCarried } from './saturation.ts';
import { agreement, type Section } from './section.ts';

const ROUTINGS = ['xy', 'odd-even', 'abtm-arm-wrestling', 'abtm-tug-war'];
const RUN = { warmup: 2000, cycles: 3000, seed: 1 };
const STEP = 0.01;
const MOST_STEPS = 64;

/** The highest load, in flits per node per cycle, that does not saturate the network. */
function saturationLoad(routing: string, pattern: PatternName): number {
  const design = resolveDesign('network', { size: '8x8', vcs: 1, depth: 4, routing });
  const saturates = (steps: number): boolean => {
    const load = { rate: steps * STEP, lengths: fixedLength(4), hotspots: undefined };
    const traffic = { kind: 'pattern', pattern, arrivals: 'bernoulli', burst: 1, ...load } as const;
    return runOnModel(design, { ...RUN, traffic }).saturated;
  };
  return highestCarried(MOST_STEPS, saturates) * STEP;
}

/** The paper's order of the routings: whether AbTM is ahead of the others, or behind them. */
const ABTM_LEADS = new Map<PatternName, boolean>([
  ['transpose', true],
  ['uniform', false],
]);

export const abtm: Section = async () => {
  const rows = [['Traffic', ...ROUTINGS, 'Published', 'Agrees']];
  for (const [traffic, leads] of ABTM_LEADS) {
    const loads = ROUTINGS.map((routing) => saturationLoad(routing, traffic));
    const [xy, oddEven, ...ours] = loads;
    const isBefore = (a: number, b: number): boolean => (leads ? a > b : a < b);
    const agrees = isBefore(oddEven, xy) && ours.every((load) => isBefore(load, oddEven));
    const published = leads ? 'AbTM first, xy last' : 'xy first, AbTM last';
    rows.push([traffic, ...loads.map((load) => load.toFixed(2)), published, agreement(agrees)]);
  }
  return [{ title: 'the load that an 8x8 mesh carries before it saturates', rows }];
};
