// The options of `check` that sweep faults, and their part of its report.
import type { OptionReader } from '../design/options/reader.ts';
import { choice, type DefaultedOption, integer, type Option } from '../design/options/types.ts';
import { counted } from '../design/text.ts';
import { FAULT_KINDS, type FaultKind, possibleFaults } from '../design/topologies/faults.ts';
import { routerName, type Topology } from '../design/topologies/topology.ts';
import type { FaultCase, FaultSample, FaultSweep } from '../flows/fault-sweep.ts';
import { SEED as TRAFFIC_SEED } from '../model/traffic/options.ts';
import { table } from './terminal.ts';

const SWEEP_FAULTS: Option<number> = {
  name: 'sweep-faults',
  summary: 'Check again with this many more faults: every single one, or a sample of sets',
  type: integer(1, 1024),
};

const FAULT_KIND: DefaultedOption<FaultKind> = {
  name: 'fault-kind',
  summary: 'What fails in that sweep',
  type: choice(FAULT_KINDS),
  default: 'any',
  applies: 'with --sweep-faults',
};

const SAMPLES: DefaultedOption<number> = {
  name: 'samples',
  summary: 'The most sets of faults to try',
  type: integer(1, 1_000_000),
  default: 200,
  applies: 'with --sweep-faults 2 or more',
};

const SEED = { ...TRAFFIC_SEED, summary: 'Chooses those sets', applies: SAMPLES.applies };

export const FAULT_SWEEP_OPTIONS: readonly Option[] = [SWEEP_FAULTS, FAULT_KIND, SAMPLES, SEED];

export function readFaultSample(
  options: OptionReader,
  topology: Topology,
): FaultSample | undefined {
  const count = options.read(SWEEP_FAULTS);
  if (count === undefined) return undefined;
  const candidates = possibleFaults(topology, options.read(FAULT_KIND));
  if (count > candidates.length) {
    throw options.refuse(SWEEP_FAULTS, `is too many: only ${candidates.length} can fail here.`);
  }
  if (count === 1) return { candidates, count, samples: candidates.length, seed: 0 };
  return { candidates, count, samples: options.read(SAMPLES), seed: options.read(SEED) };
}

const MOST_LINES = 12;

function trouble(topology: Topology, failure: FaultCase): string {
  if ('refusal' in failure) return failure.refusal;
  const { verdict, connected, lostPairs, witness } = failure;
  const cycle = witness?.map(({ from }) => routerName(topology, from)).join(' ');
  const loss = lostPairs > 0 ? `${counted(lostPairs, 'pair')} lost` : 'a dead end';
  return [...(connected ? [] : [loss]), ...(cycle ? [`${verdict}: ${cycle}`] : [])].join('; ');
}

export function sweepText(topology: Topology, { count }: FaultSample, sweep: FaultSweep): string {
  const { sets, exhaustive, cut, survived, withLosses, withCycles, delivered, failures } = sweep;
  const rows = [
    ['Survived', survived],
    ['With lost pairs', withLosses],
    ['Not proved free', withCycles],
    ...(cut > 0 ? [['Cut in two', `${cut}, left out`]] : []),
    ...(delivered === null ? [] : [['Delivered', `${(100 * delivered).toFixed(2)}% on average`]]),
  ];
  const shown = failures.slice(0, MOST_LINES);
  const lines = shown.map((one) => [`--faults ${one.faults}`, trouble(topology, one)]);
  const more = failures.length - shown.length;
  return [
    `\n${exhaustive ? 'All' : 'A sample of'} ${counted(sets, 'set')} of ${counted(count, 'fault')}\n\n`,
    table(rows, '  '),
    lines.length > 0 ? `\n${table(lines, '  ')}` : '',
    more > 0 ? `  ... and ${more} more, which --json lists\n` : '',
  ].join('');
}
