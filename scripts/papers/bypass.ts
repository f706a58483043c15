// Kumar et al. on SPAROFLO, and Psarras et al. on ShortPath against Scorpio.
import { resolveDesign, type Settings } from '../../design/design.ts';
import { givenValues, readerFor } from '../../design/options/sources.ts';
import { readExperiment } from '../../model/experiment.ts';
import { runOnModel } from '../../model/subject.ts';
import { EXPERIMENT_OPTIONS } from '../../model/traffic/options.ts';
import { agreement, type Section } from './section.ts';

const RUN = { warmup: 1500, cycles: 4000 };
/** A gain agrees if it is within this share of the published one. */
const TOLERANCE = 1 / 3;
const IDLE = 0.01;

async function run(network: Settings, traffic: Settings, rate: number) {
  const design = resolveDesign('network', network);
  const options = readerFor(EXPERIMENT_OPTIONS, givenValues({ ...RUN, ...traffic, rate }));
  return runOnModel(design, await readExperiment(options, design.topology)());
}

async function latency(network: Settings, traffic: Settings, rate: number): Promise<number> {
  return (await run(network, traffic, rate)).latency.mean ?? Number.NaN;
}

/** The highest load, in hundredths, that takes under three times the idle network's latency. */
async function saturation(network: Settings, traffic: Settings): Promise<number> {
  const limit = 3 * (await latency(network, traffic, IDLE));
  let [carried, refused] = [0, 64];
  while (refused - carried > 1) {
    const middle = (carried + refused) >> 1;
    if ((await latency(network, traffic, middle / 100)) < limit) carried = middle;
    else refused = middle;
  }
  return carried / 100;
}

const percent = (share: number): string => `${share < 0 ? '−' : '+'}${Math.abs(100 * share).toFixed(0)}%`;

function change(claim: string, [before, after]: readonly number[], published: number): string[] {
  const ours = after / before - 1;
  const allowed = published === 0 ? 0.05 : Math.abs(published) * TOLERANCE;
  const figures = [before, after].map((figure) => figure.toFixed(before < 1 ? 2 : 1));
  const agrees = Math.abs(ours - published) <= allowed;
  return [claim, ...figures, percent(published), percent(ours), agreement(agrees)];
}

async function each<T>(items: readonly T[], measure: (item: T) => Promise<number>): Promise<number[]> {
  const figures: number[] = [];
  for (const item of items) figures.push(await measure(item));
  return figures;
}

const FOUR_FLITS = { packet: 4 };
const KUMAR = { size: '6x6', ordering: 'any' };
const BUNDLED = { ...KUMAR, pipeline: 'advanced-bundle', vcs: 15, pool: 32 };
const BASELINE = { ...KUMAR, pipeline: 'lookahead-bypass', vcs: 8, depth: 4 };

async function allocatorRow(rate: number): Promise<string[]> {
  const ample = { ...BUNDLED, vcs: 32, pool: 256 };
  const latencies = await each(['pim1', 'spaa', 'sparoflo'], (allocator) =>
    latency({ ...ample, allocator }, FOUR_FLITS, rate),
  );
  const [pim1, spaa, own] = latencies;
  const cells = latencies.map((cycles) => cycles.toFixed(1));
  return [rate.toFixed(2), ...cells, agreement(own < Math.min(spaa, pim1)), agreement(spaa < pim1)];
}

export const sparoflo: Section = async () => {
  const allocators = [['Load', 'pim1', 'spaa', 'sparoflo', 'sparoflo is best', 'spaa beats pim1']];
  for (const rate of [0.2, 0.4, 0.5, 0.55]) allocators.push(await allocatorRow(rate));
  const at = (rate: number) => each([BASELINE, BUNDLED], (network) => latency(network, FOUR_FLITS, rate));
  const busy = 0.9 * (await saturation(BASELINE, FOUR_FLITS));
  const pipelines = [
    ['Latency', 'lookahead-bypass', 'advanced-bundle', 'Published', 'Ours', 'Agrees'],
    change('At no load', await at(IDLE), -0.13),
    change(`Near saturation (${busy.toFixed(2)})`, await at(busy), -0.21),
  ];
  return [
    { title: 'packet latency by allocator, with 32 VCs in 256 slots', rows: allocators },
    { title: 'against the baseline, with 32 slots, to agree within a third', rows: pipelines },
  ];
};

const RIVALS = ['scorpio', 'shortpath'].map((pipeline) => ({ size: '8x8', pipeline, vcs: 4, depth: 5, ordering: 'any' }));

export const shortPath: Section = async () => {
  const [uniform, complement] = ['uniform', 'bit-complement'].map((traffic) => ({ traffic, packet: '1:1,5:1' }));
  const at = (rate: number) => each(RIVALS, (network) => latency(network, uniform, rate));
  const carried = await each(RIVALS, (network) => saturation(network, uniform));
  const medium = 0.75 * carried[0];
  const rows = [
    ['Claim', 'scorpio', 'shortpath', 'Published', 'Ours', 'Agrees'],
    change('Latency at low load', await at(IDLE), 0),
    change(`Latency at medium load (${medium.toFixed(2)})`, await at(medium), -0.3),
    change('Saturation, uniform', carried, 0.21),
    change('Saturation, bit-complement', await each(RIVALS, (network) => saturation(network, complement)), 0.09),
  ];
  return [{ title: 'shortPath against Scorpio, to agree within a third, or 5% of equal', rows }];
};
