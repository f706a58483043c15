// The virtual-channel routers, in the set-ups of the three papers that they come from.
import { PRESETS, type PresetName } from '../../design/catalog/presets.ts';
import { resolveDesign, type Settings } from '../../design/design.ts';
import { indices } from '../../design/numbers.ts';
import type { Experiment } from '../../model/experiment.ts';
import { Random } from '../../model/random.ts';
import type { Statistics } from '../../model/simulate.ts';
import { runOnModel } from '../../model/subject.ts';
import type { Packet } from '../../model/traffic/traffic.ts';
import { highestCarried } from './saturation.ts';
import { agreement, type Exhibit, type Section } from './section.ts';
import { uniform } from './traffic.ts';

const NODES = 64;
const FLITS = 5;
const CYCLES = 6000;
/** Flits per node per cycle that the middle of an 8x8 mesh can carry. */
const CAPACITY = 0.5;

function run(preset: PresetName, settings: Settings, experiment: Experiment): Statistics {
  const all = { size: '8x8', ...PRESETS[preset].settings, ...settings };
  return runOnModel(resolveDesign('network', all), experiment);
}

function replay(packets: readonly Packet[][], warmup: number, cycles: number): Experiment {
  return { traffic: { kind: 'trace', packets }, warmup, cycles, seed: 0 };
}

/** Longer than any packet takes to cross the idle mesh and get its credits back. */
const QUIET_CYCLES = 100;

/** The mean over every pair of nodes, with one packet in the network at a time. */
function zeroLoadLatency(preset: PresetName, settings: Settings): number {
  const packets = indices(NODES).map((source) =>
    indices(NODES).map((destination) => {
      return { created: (source * NODES + destination) * QUIET_CYCLES, destination, length: FLITS };
    }),
  );
  const { latency } = run(preset, settings, replay(packets, 0, NODES ** 2 * QUIET_CYCLES));
  return latency.mean ?? Number.NaN;
}

/** The highest whole percentage of capacity that constant-rate sources can sustain. */
function saturationPoint(preset: PresetName, settings: Settings): number {
  return highestCarried(100, (percent) => {
    const { traffic, ...timing } = uniform((CAPACITY * percent) / 100, FLITS, CYCLES);
    const steady = { ...timing, traffic: { ...traffic, arrivals: 'constant' } } as const;
    return run(preset, settings, steady).saturated;
  });
}

interface Published {
  readonly preset: PresetName & `peh-dally-${string}`;
  readonly vcs: number;
  readonly depth: number;
  readonly latency?: number;
  readonly saturation: number;
}

const PEH_DALLY: readonly Published[] = [
  { preset: 'peh-dally-wormhole', vcs: 1, depth: 8, latency: 29, saturation: 40 },
  { preset: 'peh-dally-vc', vcs: 2, depth: 4, latency: 36, saturation: 50 },
  { preset: 'peh-dally-speculative', vcs: 2, depth: 4, latency: 30, saturation: 55 },
  { preset: 'peh-dally-wormhole', vcs: 1, depth: 16, latency: 29, saturation: 50 },
  { preset: 'peh-dally-vc', vcs: 2, depth: 8, latency: 35, saturation: 65 },
  { preset: 'peh-dally-speculative', vcs: 2, depth: 8, latency: 29, saturation: 70 },
  { preset: 'peh-dally-vc', vcs: 4, depth: 4, saturation: 70 },
  { preset: 'peh-dally-speculative', vcs: 4, depth: 4, saturation: 70 },
];

function routerOf({ preset, vcs, depth }: Published): string {
  return `${PRESETS[preset].settings.pipeline}, ${vcs} x ${depth} flits`;
}

/** The paper's packets are gone as they leave the last router; ours then pass the endpoint's FIFO. */
const ENDPOINT_CYCLES = 1;

function latencies(): Exhibit {
  const rows = PEH_DALLY.flatMap((row) => {
    const { preset, vcs, depth, latency } = row;
    if (latency === undefined) return [];
    const whole = zeroLoadLatency(preset, { vcs, depth });
    const ours = whole - ENDPOINT_CYCLES;
    const agrees = agreement(Math.abs(ours - latency) <= 1);
    return [[routerOf(row), latency, ours.toFixed(2), whole.toFixed(2), agrees]];
  });
  return {
    title: 'zero-load latency in cycles, to agree within one (Peh and Dally)',
    rows: [['Router', 'Published', 'Ours', 'With the endpoint', 'Agrees'], ...rows],
  };
}

/** The paper gives its saturation points in steps of this many percent. */
const PUBLISHED_STEP = 5;

/** One change each to the four-stage router with four VCs, to show what holds it back. */
const REMEDIES: Readonly<Record<string, Settings>> = {
  'vc-4stage, 4 x 5 flits': { vcs: 4, depth: 5 },
  'vc-4stage, 4 x 4 flits, islip': { vcs: 4, depth: 4, allocator: 'islip' },
};

function saturations(): Exhibit {
  const rows = PEH_DALLY.map((row) => {
    const { preset, vcs, depth, saturation } = row;
    const ours = saturationPoint(preset, { vcs, depth });
    return [
      routerOf(row),
      saturation,
      ours,
      agreement(Math.abs(ours - saturation) <= PUBLISHED_STEP),
    ];
  });
  const remedies = Object.entries(REMEDIES).map(([name, settings]) => {
    return [name, '', saturationPoint('peh-dally-vc', settings), ''];
  });
  return {
    title: `saturation in percent of capacity, to agree within ${PUBLISHED_STEP} (Peh and Dally)`,
    rows: [['Router', 'Published', 'Ours', 'Agrees'], ...rows, ...remedies],
  };
}

const SINGLE_CYCLE: readonly Settings[] = [
  { pipeline: 'sequential' },
  { pipeline: 'parallel-nospec' },
  { pipeline: 'parallel-spec' },
  { pipeline: 'precomputed' },
  { pipeline: 'sequential', crossbar: 'unrestricted-crossbar' },
];

function singleCycle(): Exhibit {
  const rows = SINGLE_CYCLE.map((settings) => {
    const [light, heavy, full] = [0.05, 0.25, 1].map((rate) =>
      run('low-latency', settings, uniform(rate, FLITS, CYCLES)),
    );
    const means = [light, heavy].map(({ latency }) => `${latency.mean?.toFixed(1)}`);
    return [Object.values(settings).join(', '), ...means, full.throughput.toFixed(3)];
  });
  return {
    title: 'the single-cycle routers, with two VCs of four flits (Rao and Naganjaneyulu)',
    rows: [['Router', 'Latency at 0.05', 'At 0.25', 'Throughput at 1'], ...rows],
  };
}

const SINK_NODES = 16;
const SINK_FLITS = 4;
const EJECTION_RATES = { 'ideal-sink': 0.186, 'p-sink': 0.178, 'coupled-p-sink': 0.165 };
const EJECTION_TOLERANCE = 0.05;

/** Every node sends without pause, each packet to any node but itself. */
function flood(): Experiment {
  const random = new Random(1);
  const [warmup, cycles] = [CYCLES / 5, 2 * CYCLES];
  const packets = indices(SINK_NODES).map((source) =>
    indices((warmup + cycles) / SINK_FLITS).map((index) => ({
      created: index * SINK_FLITS,
      destination: (source + 1 + random.below(SINK_NODES - 1)) % SINK_NODES,
      length: SINK_FLITS,
    })),
  );
  return replay(packets, warmup, cycles);
}

function ejection(): Exhibit {
  const rateOf = (kind: string): number =>
    run('lu-jantsch', { size: '4x4', ejection: kind }, flood()).throughput / SINK_FLITS;
  const rows = Object.entries(EJECTION_RATES).map(([kind, published]) => {
    const ours = rateOf(kind);
    const agrees = Math.abs(ours / published - 1) <= EJECTION_TOLERANCE;
    return [kind, published, ours.toFixed(3), agreement(agrees)];
  });
  return {
    title: 'packets per node per cycle at saturation, to agree within 5% (Lu and Jantsch)',
    rows: [
      ['Ejection', 'Published', 'Ours', 'Agrees'],
      ...rows,
      ['local-port', '', rateOf('local-port').toFixed(3), ''],
    ],
  };
}

export const vcRouters: Section = async () => [
  latencies(),
  saturations(),
  singleCycle(),
  ejection(),
];
