// The options that describe an experiment. Every run of nocgen loads this file, so it stays light.

import { FLOWS as FLOW_TABLE } from '../../design/flow-table.ts';
import { LIMITS } from '../../design/limits.ts';
import type { OptionReader } from '../../design/options/reader.ts';
import {
  choice,
  type DefaultedOption,
  decimal,
  integer,
  list,
  type Option,
  type OptionType,
  path,
} from '../../design/options/types.ts';
import { listed } from '../../design/text.ts';
import type { Topology } from '../../design/topologies/topology.ts';
import { PROCESSES, type ProcessName } from './arrivals.ts';
import type { Ends } from './ends.ts';
import { fixedLength, type Lengths, lengthMixture } from './lengths.ts';
import { centreOf, type Hotspots, PATTERNS, type PatternName } from './patterns.ts';
import type { PatternTraffic, Timing } from './traffic.ts';

export const LONGEST_RUN = 1e9;

const PATTERN_NAMES = Object.keys(PATTERNS) as PatternName[];

const TRAFFIC: DefaultedOption<PatternName> = {
  name: 'traffic',
  summary: `Who sends to whom: ${listed(PATTERN_NAMES)}`,
  type: choice(PATTERN_NAMES),
  default: 'uniform',
  applies: 'without --flows or --trace',
};

const HOTSPOTS: Option<readonly number[]> = {
  name: 'hotspots',
  summary: 'The hot nodes, by number (default: the middle one)',
  type: list(integer(0, LIMITS.nodes - 1)),
  applies: 'to --traffic hotspot',
};

const HOTSPOT_SHARE: DefaultedOption<number> = {
  name: 'hotspot-share',
  summary: 'The share of packets that go to a hot node; the rest are uniform',
  type: decimal(0, 1),
  default: 0.1,
  applies: 'to --traffic hotspot',
};

const EXPONENT: DefaultedOption<number> = {
  name: 'zipf-exponent',
  summary: "A sender's r-th favourite receiver has weight r to the minus this; 0 is uniform",
  type: decimal(0, 100),
  default: 1,
  applies: 'to --traffic zipf',
};

export const RATE: Option<number> = {
  name: 'rate',
  summary: 'The offered load in flits/node/cycle (default 0.1, or as --flows gives it)',
  type: decimal(0, 1),
  applies: 'without --trace',
};

export const PACKET: DefaultedOption<Lengths> = {
  name: 'packet',
  summary: 'Flits in a packet: a length, a range (1-5) or a weighted mixture (1:3,9:1)',
  type: lengthMixture,
  default: fixedLength(4),
};

const ARRIVALS: DefaultedOption<ProcessName> = {
  name: 'arrivals',
  summary: 'When packets are created',
  type: choice(Object.keys(PROCESSES) as ProcessName[]),
  default: 'bernoulli',
  applies: 'without --trace',
};

const BURST: DefaultedOption<number> = {
  name: 'burst',
  summary: 'Packets in a burst, on average',
  type: decimal(1, 10_000),
  default: 8,
  applies: 'to --arrivals bursty',
};

export const FLOWS: Option<string> = { ...FLOW_TABLE, applies: 'without --trace' };

export const TRACE: Option<string> = {
  name: 'trace',
  summary: 'A CSV file of packets to replay: cycle,source,destination[,length]',
  type: path,
};

export const WARMUP: DefaultedOption<number> = {
  name: 'warmup',
  summary: 'Cycles before measurement starts; none for a trace',
  type: integer(0, LONGEST_RUN),
  default: 2000,
};

export const CYCLES: DefaultedOption<number> = {
  name: 'cycles',
  summary: 'Cycles to measure; all of them for a trace',
  type: integer(1, LONGEST_RUN),
  default: 10_000,
};

export const SEED: DefaultedOption<number> = {
  name: 'seed',
  summary: 'Chooses the random traffic',
  type: integer(0, 2 ** 32 - 1),
  default: 1,
  applies: 'without --trace',
};

/** For a command that sets the load itself. */
export const SCALABLE_OPTIONS: readonly Option[] = [
  TRAFFIC,
  HOTSPOTS,
  HOTSPOT_SHARE,
  EXPONENT,
  FLOWS,
  PACKET,
  ARRIVALS,
  BURST,
  WARMUP,
  CYCLES,
  SEED,
];

export const EXPERIMENT_OPTIONS: readonly Option[] = [RATE, ...SCALABLE_OPTIONS, TRACE];

export function liveNode({ nodes, deadNodes }: Topology): OptionType<number> {
  const type = integer(0, nodes.length - 1);
  const dead = new Set(deadNodes);
  const exception = dead.size === 0 ? '' : ' that is not missing';
  return {
    ...type,
    expected: `a node from 0 to ${nodes.length - 1}${exception}`,
    parse(raw) {
      const node = type.parse(raw);
      return node === undefined || dead.has(node) ? undefined : node;
    },
  };
}

function readHotspots(options: OptionReader, topology: Topology): Hotspots {
  const nodes = options.read(HOTSPOTS, [centreOf(topology)]);
  const node = liveNode(topology);
  if (nodes.some((each) => node.parse(each) === undefined)) {
    throw options.refuse(HOTSPOTS, `is not valid: each must be ${node.expected}.`);
  }
  return { nodes, share: options.read(HOTSPOT_SHARE) };
}

export function readTiming(options: OptionReader): Timing {
  const arrivals = options.read(ARRIVALS);
  return { arrivals, burst: PROCESSES[arrivals].hasBursts ? options.read(BURST) : 1 };
}

export function readPattern(options: OptionReader, topology: Ends): PatternTraffic {
  const pattern = options.read(TRAFFIC);
  if (topology.single === 'output' && pattern !== 'uniform') {
    throw options.refuse(TRAFFIC, 'would have no effect: there is only one output.');
  }
  const lack = PATTERNS[pattern].lacks?.(topology);
  if (lack) {
    throw options.refuse(TRAFFIC, `does not fit the ${topology.description}: it needs ${lack}.`);
  }
  return {
    kind: 'pattern',
    pattern,
    hotspots: PATTERNS[pattern].hasHotspots ? readHotspots(options, topology) : undefined,
    exponent: PATTERNS[pattern].hasExponent ? options.read(EXPONENT) : undefined,
    rate: 0.1,
    lengths: options.read(PACKET),
    ...readTiming(options),
  };
}
