// Chrysos and Dimitrakopoulos, "Backlog-Aware Crossbar Schedulers".
import { resolveDesign, type Settings } from '../../design/design.ts';
import { indices } from '../../design/numbers.ts';
import { isSet, putBit } from '../../model/parts/bits.ts';
import { Random } from '../../model/random.ts';
import { SwitchModel } from '../../model/switches/switch.ts';
import { SKEWS } from '../../model/traffic/skewed.ts';
import { type CellFigures, type CellLoad, runCells } from './cell-switch.ts';
import type { Exhibit, Section } from './section.ts';

const PORTS = 32;
const CYCLES = 100_000;

const BACKLOG = { kind: 'backlog-slip' };

export const SCHEDULERS = {
  'backlog-slip': BACKLOG,
  'lag 2': { ...BACKLOG, lag: 2 },
  'local only': { ...BACKLOG, 'global-escape': 0 },
  'global only': { ...BACKLOG, 'local-escape': 0 },
  'no escape': { ...BACKLOG, 'global-escape': 0, 'local-escape': 0 },
  eislip: { kind: 'eislip' },
  islip: { kind: 'islip' },
  'islip, 4 iterations': { kind: 'islip', iterations: 4 },
} as const satisfies Record<string, Settings>;

export function cellFigures(scheduler: Settings, load: CellLoad, ports = PORTS): CellFigures {
  return runCells(resolveDesign('allocator', { ...scheduler, ports }).allocator, load);
}

function throughputs(): Exhibit {
  const patterns = {
    diagonal: { skew: SKEWS.diagonal },
    power2: { skew: SKEWS.power2 },
    'zipf 1': { skew: SKEWS.zipf, exponent: 1 },
    'zipf 2': { skew: SKEWS.zipf, exponent: 2 },
  };
  const rows = Object.entries(SCHEDULERS).map(([name, scheduler]) => {
    const full = Object.values(patterns).map((pattern) =>
      cellFigures(scheduler, { ...pattern, rate: 1, cycles: CYCLES }),
    );
    const uniform = cellFigures(scheduler, { skew: SKEWS.zipf, rate: 0.9, cycles: CYCLES });
    return [name, ...full.map(({ throughput }) => throughput.toFixed(3)), uniform.delay.toFixed(0)];
  });
  return {
    title: `throughput of ${PORTS} ports at full load, and delay at a uniform load of 0.9`,
    rows: [['Scheduler', ...Object.keys(patterns), 'Delay'], ...rows],
  };
}

/** The paper's flows, by input. All go to output 1. */
const OFFERED = new Map([
  [1, 1],
  [2, 0.9],
  [4, 0.5],
]);
const DEPTH = 1024;

/** Cycles from reset in which no queue can fill up. */
const UNTIL_FULL = 2000;

/** The cells per cycle that a voq-crossbar serves of each flow. What it does not accept is lost. */
export function serviceRates(settings: Settings, cycles = UNTIL_FULL): number[] {
  const design = { kind: 'voq-crossbar', ports: PORTS, depth: DEPTH, ...settings };
  const model = new SwitchModel(resolveDesign('switch', design));
  const random = new Random(1);
  const served = new Int32Array(PORTS);
  model.in.node.fill(1);
  model.in.last.fill(-1);
  model.out.ready.fill(-1);
  for (let cycle = 0; cycle < cycles; cycle++) {
    for (const [input, rate] of OFFERED) putBit(model.in.valid, input, random.chance(rate));
    if (isSet(model.out.valid, 1)) served[model.out.node[1]]++;
    model.step();
  }
  return [...OFFERED.keys()].map((input) => served[input] / cycles);
}

const WEIGHTS = indices(PORTS).map((input) => [1, 10, 20, 1, 30][input] ?? 1);
const THIRDS = [0.33, 0.33, 0.33];

/** Table 1: a switch, and the rates that were published for it. */
export const FAIRNESS: readonly (readonly [Settings, readonly number[]])[] = [
  [{ allocator: 'backlog-slip' }, [0.51, 0.45, 0.04]],
  [{ allocator: 'backlog-slip', regulator: 'rr-regulator' }, THIRDS],
  [{ allocator: 'backlog-slip', regulator: 'wrr-regulator', weights: WEIGHTS }, [0.16, 0.34, 0.5]],
  [{ allocator: 'eislip' }, [1, 0, 0]],
  [{ allocator: 'eislip', regulator: 'rr-regulator' }, THIRDS],
  [{ allocator: 'wavefront' }, [0.25, 0.5, 0.25]],
  [{ allocator: 'wavefront', regulator: 'rr-regulator' }, THIRDS],
];

function fairness(): Exhibit {
  const shown = (rates: readonly number[]): string => rates.map((r) => r.toFixed(2)).join(' / ');
  const rows = FAIRNESS.map(([settings, published]) => [
    `${settings.allocator}`,
    `${settings.regulator ?? 'none'}`,
    shown(serviceRates(settings)),
    shown(serviceRates(settings, CYCLES / 2)),
    shown(published),
  ]);
  return {
    title: 'service rates of three flows that offer 1.0, 0.9 and 0.5 to one output',
    rows: [['Allocator', 'Regulator', 'Queues growing', 'Queues full', 'Published'], ...rows],
  };
}

export const backlog: Section = async () => [throughputs(), fairness()];
