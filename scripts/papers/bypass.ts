// Kumar et al. on SPAROFLO, and Psarras et al. on ShortPath against Scorpio.
import { resolveDesign, type Settings } from '../../design/design.ts';
import { runOnModel } from '../../model/subject.ts';
import { highestCarried } from './saturation.ts';
import { agreement, type Section } from './section.ts';
import { mixedLengths, patternTraffic } from './traffic.ts';

const RUN = { warmup: 1500, cycles: 4000, seed: 1 };
/** A gain agrees if it is within this share of the published one. */
const TOLERANCE = 1 / 3;
/** Two figures are equal if they differ by no more than this share. */
const EQUAL = 0.05;
const IDLE = 0.01;

interface Load {
  readonly pattern: 'uniform' | 'bit-complement';
  /** Packets have each of these lengths equally often. */
  readonly flits: readonly number[];
}

function latency(network: Settings, { pattern, flits }: Load, rate: number): number {
  const design = resolveDesign('network', { ...network, ordering: 'any' });
  const traffic = patternTraffic(pattern, rate, mixedLengths(flits));
  return runOnModel(design, { ...RUN, traffic }).latency.mean ?? Number.POSITIVE_INFINITY;
}

/** The highest load, in hundredths, that takes under three times the idle network's latency. */
function saturation(network: Settings, load: Load): number {
  const limit = 3 * latency(network, load, IDLE);
  return highestCarried(64, (steps) => latency(network, load, steps / 100) >= limit) / 100;
}

function percent(share: number): string {
  return `${share < 0 ? '−' : '+'}${Math.abs(100 * share).toFixed(0)}%`;
}

function change(claim: string, [before, after]: readonly number[], published: number): string[] {
  const ours = after / before - 1;
  const allowed = published === 0 ? EQUAL : Math.abs(published) * TOLERANCE;
  const figures = [before, after].map((figure) => figure.toFixed(before < 1 ? 2 : 1));
  const agrees = Math.abs(ours - published) <= allowed;
  return [claim, ...figures, percent(published), percent(ours), agreement(agrees)];
}

const BUNDLED = { size: '6x6', pipeline: 'advanced-bundle', vcs: 15, pool: 32 };
const BASELINE = { size: '6x6', pipeline: 'lookahead-bypass', vcs: 8, depth: 4 };

function allocatorRow(flits: number, rate: number): string[] {
  const latencies = ['pim1', 'spaa', 'sparoflo'].map((allocator) =>
    latency(
      { ...BUNDLED, vcs: 32, pool: 256, allocator },
      { pattern: 'uniform', flits: [flits] },
      rate,
    ),
  );
  const [pim1, spaa, own] = latencies;
  const cells = latencies.map((cycles) => cycles.toFixed(1));
  const verdicts = [own < Math.min(spaa, pim1), spaa < pim1].map(agreement);
  return [`${flits}`, rate.toFixed(2), ...cells, ...verdicts];
}

function pipelineRows(flits: number): string[][] {
  const load: Load = { pattern: 'uniform', flits: [flits] };
  const at = (rate: number) => [BASELINE, BUNDLED].map((network) => latency(network, load, rate));
  const busy = 0.9 * saturation(BASELINE, load);
  return [
    change(`${flits}, no load`, at(IDLE), -0.13),
    change(`${flits}, near saturation (${busy.toFixed(2)})`, at(busy), -0.21),
  ];
}

export const sparoflo: Section = async () => [
  {
    title: 'packet latency by allocator, with 32 VCs in 256 slots',
    rows: [
      ['Flits', 'Load', 'pim1', 'spaa', 'sparoflo', 'sparoflo is best', 'spaa beats pim1'],
      ...[0.2, 0.4, 0.5].map((rate) => allocatorRow(1, rate)),
      ...[0.2, 0.4, 0.5].map((rate) => allocatorRow(4, rate)),
    ],
  },
  {
    title: 'packet latency against the baseline, both with 32 slots, to agree within a third',
    rows: [
      ['Flits and load', 'lookahead-bypass', 'advanced-bundle', 'Published', 'Ours', 'Agrees'],
      ...[1, 4].flatMap(pipelineRows),
    ],
  },
];

const RIVALS = ['scorpio', 'shortpath'].map((pipeline) => ({
  size: '8x8',
  pipeline,
  vcs: 4,
  depth: 5,
}));

export const shortPath: Section = async () => {
  const uniform: Load = { pattern: 'uniform', flits: [1, 5] };
  const at = (rate: number) => RIVALS.map((network) => latency(network, uniform, rate));
  const carried = (load: Load) => RIVALS.map((network) => saturation(network, load));
  const limits = carried(uniform);
  const medium = 0.75 * limits[0];
  const rows = [
    ['Claim', 'scorpio', 'shortpath', 'Published', 'Ours', 'Agrees'],
    change('Latency at low load', at(IDLE), 0),
    change(`Latency at medium load (${medium.toFixed(2)})`, at(medium), -0.3),
    change('Saturation, uniform', limits, 0.21),
    change('Saturation, bit-complement', carried({ ...uniform, pattern: 'bit-complement' }), 0.09),
  ];
  return [{ title: 'shortPath against Scorpio, to agree within a third, or 5% of equal', rows }];
};
