// Ascia, Catania, Palesi and Patti, "Implementation and Analysis of a New Selection Strategy for
// Adaptive Routing in Networks-on-Chip": an 8x8 mesh, one VC of four flits, and packets of eight.
import { resolveDesign } from '../../design/design.ts';
import { sum } from '../../design/numbers.ts';
import { runOnModel } from '../../model/subject.ts';
import { fixedLength } from '../../model/traffic/lengths.ts';
import type { PatternName } from '../../model/traffic/patterns.ts';
import { highestLoad } from './saturation.ts';
import { agreement, type Exhibit, type Section } from './section.ts';
import { patternTraffic } from './traffic.ts';

const RUN = { warmup: 1000, cycles: 10_000, seed: 1 };
const STEPS = 64;
/** Each of four hot nodes gets a fifth of all packets. */
const HOT_SHARE = 0.8;

const ROUTERS = {
  XY: { routing: 'xy' },
  'Odd-even': { routing: 'odd-even', selection: 'lowest-dimension' },
  DyAD: { routing: 'dyad' },
  NoP: { routing: 'odd-even', selection: 'nop' },
};
const NAMES = Object.keys(ROUTERS);

interface Scenario {
  readonly name: string;
  readonly pattern: PatternName;
  readonly hot?: readonly number[];
  /** Of the search for the saturation load, in flits per node per cycle. */
  readonly step: number;
  /** Published, in the order of `ROUTERS`. Rates are in packets per node per 10,000 cycles. */
  readonly saturation: readonly number[];
  readonly testRate: number;
  readonly delay: readonly number[];
}

const SCENARIOS: readonly Scenario[] = [
  {
    name: 'uniform',
    pattern: 'uniform',
    step: 0.005,
    saturation: [175, 140, 140, 155],
    testRate: 130,
    delay: [33, 45, 82, 30],
  },
  {
    name: 'transpose',
    pattern: 'anti-transpose',
    step: 0.005,
    saturation: [85, 130, 140, 160],
    testRate: 80,
    delay: [67, 24, 30, 18],
  },
  {
    name: 'hot centre',
    pattern: 'hotspot',
    hot: [27, 28, 35, 36],
    step: 0.00125,
    saturation: [33, 32, 35, 40],
    testRate: 30,
    delay: [36, 35, 33, 28],
  },
  {
    name: 'hot corner',
    pattern: 'hotspot',
    hot: [48, 49, 56, 57],
    step: 0.00125,
    saturation: [25, 27, 28, 33],
    testRate: 25,
    delay: [54, 42, 41, 34],
  },
];

interface Figures {
  readonly saturation: readonly number[];
  readonly delay: readonly number[];
}

function measure({ pattern, hot, step, saturation: published, testRate }: Scenario): Figures {
  const runs = Object.values(ROUTERS).map((router) => {
    const design = resolveDesign('network', { size: '8x8', vcs: 1, depth: 4, ...router });
    const hotspots = hot && { nodes: hot, share: HOT_SHARE };
    return (rate: number) =>
      runOnModel(design, {
        ...RUN,
        traffic: patternTraffic(pattern, rate, fixedLength(8), hotspots),
      });
  });
  const saturation = runs.map((run) => highestLoad({ step, steps: STEPS }, run));
  // Their routers are not as fast as ours, so the load is the same share of what XY can carry.
  const rate = (saturation[0] * testRate) / published[0];
  return { saturation, delay: runs.map((run) => run(rate).latency.mean ?? Infinity) };
}

/** NoP's figure over each of the others'. */
function ratios(figures: readonly number[]): number[] {
  return figures.slice(0, -1).map((figure) => figures[figures.length - 1] / figure);
}

const shown = (values: readonly number[]): string =>
  values.map((value) => value.toFixed(2)).join(' / ');

function exhibit(
  title: string,
  figure: keyof Figures,
  ours: readonly Figures[],
  digits: number,
): Exhibit {
  const [published, measured] = [SCENARIOS, ours].map((all) =>
    all.map((one) => ratios(one[figure])),
  );
  const compared = (theirs: readonly number[], own: readonly number[]): string[] => {
    const agrees = own.every(
      (ratio, rival) => Math.sign(ratio - 1) === Math.sign(theirs[rival] - 1),
    );
    return [shown(theirs), shown(own), agreement(agrees)];
  };
  const mean = (all: readonly number[][]): number[] =>
    all[0].map((_, rival) => sum(all.map((row) => row[rival])) / all.length);
  const rows = SCENARIOS.map(({ name }, index) => [
    name,
    ...ours[index][figure].map((value) => value.toFixed(digits)),
    ...compared(published[index], measured[index]),
  ]);
  return {
    title: `${title}, and NoP's over each of the other three, to agree in who is ahead`,
    rows: [
      ['Traffic', ...NAMES, 'Published ratios', 'Ours', 'Agrees'],
      ...rows,
      ['mean', ...NAMES.map(() => ''), ...compared(mean(published), mean(measured))],
    ],
  };
}

export const nop: Section = async () => {
  const ours = SCENARIOS.map(measure);
  return [
    exhibit('the saturation load in flits per node per cycle', 'saturation', ours, 3),
    exhibit('the mean latency in cycles', 'delay', ours, 0),
  ];
};
