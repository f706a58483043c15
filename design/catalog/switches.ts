import { readFullAllocator } from '../allocator.ts';
import { type ArbiterChoice, readArbiter } from '../blocks/arbiter.ts';
import { ALLOCATOR, ARBITER } from '../blocks/router-options.ts';
import { log2Ceiling } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import { choice, type DefaultedOption, integer, type Option } from '../options/types.ts';
import type { AllocatorSpec } from '../router.ts';
import { counted } from '../text.ts';
import { ALLOCATORS, type AllocatorKind } from './allocators.ts';
import { ARBITERS } from './arbiters.ts';
import { type Entry, namesOf } from './entry.ts';
import { REGULATORS, type RegulatorKind, weightedArbiter } from './regulators.ts';

/** The parts that differ between kinds. A kind ignores those that it does not have. */
export interface SwitchParts {
  readonly arbiter: ArbiterChoice;
  /** `shared-switch`: the beats that can cross in one cycle. */
  readonly lanes: number;
  /** `voq-crossbar`: its allocator, which takes a request matrix. */
  readonly scheduler?: AllocatorSpec;
  /** `voq-crossbar`: the arbiter of each output's regulator, if it has those. */
  readonly regulator?: ArbiterChoice;
}

export interface Configured extends Partial<SwitchParts> {
  /** The most cycles from a beat's acceptance to its offer, in an idle switch. */
  readonly latency: number;
  /** Who is served and how fast, as sentences for the banner. */
  readonly service: readonly string[];
}

export interface SwitchEntry extends Entry {
  /** The side that has one port, if both do not have `--ports`. */
  readonly single?: 'input' | 'output';
  /** An input has a queue for each output, and not one for all. */
  readonly queuesByOutput?: boolean;
  configure(options: OptionReader, ports: number): Configured;
}

const SWITCH_ARBITER = {
  ...ARBITER,
  summary: "The switch's arbiters; see `nocgen list arbiter`",
};

const LANES: DefaultedOption<number> = {
  name: 'lanes',
  summary: 'Beats that can cross the switch in one cycle',
  type: integer(1, 2),
  default: 1,
};

const SCHEDULER: DefaultedOption<AllocatorKind> = {
  ...ALLOCATOR,
  summary: 'Matches queues to outputs; see `nocgen list allocator`',
  default: 'islip',
  applies: 'to voq-crossbar',
};

const REGULATOR: Option<RegulatorKind> = {
  name: 'regulator',
  summary: "Sets each input's share of an output (default none); see `nocgen list regulator`",
  type: choice(namesOf(REGULATORS)),
};

/** Through an input's queue and an output's. */
const TWO_QUEUES = 2;

/** An arbiter with a requester for each port, which one list of weights therefore fits. */
function portArbiter(options: OptionReader, ports: number): ArbiterChoice {
  const isWeighted = options.read(SWITCH_ARBITER) === 'weighted';
  return isWeighted ? weightedArbiter(options, ports) : readArbiter(options, SWITCH_ARBITER);
}

function merging(options: OptionReader, ports: number): Configured {
  const arbiter = portArbiter(options, ports);
  return {
    arbiter,
    latency: TWO_QUEUES,
    service: [
      'Inputs take an output by whole frames, with no idle cycle between them.',
      ARBITERS[arbiter.kind].order,
    ],
  };
}

function mergingInPairs(options: OptionReader, ports: number): Configured {
  return {
    arbiter: readArbiter(options, SWITCH_ARBITER),
    latency: 1 + log2Ceiling(ports),
    service: ['Frames are merged two streams at a time, so shares follow the shape of the tree.'],
  };
}

function sharingLanes(options: OptionReader, ports: number): Configured {
  const lanes = options.read(LANES);
  return {
    arbiter: portArbiter(options, ports),
    lanes,
    latency: TWO_QUEUES,
    service: [
      `The whole switch moves at most ${counted(lanes, 'beat')} in a cycle.`,
      'Inputs take turns for a lane and not for an output, so one can starve for a busy output.',
    ],
  };
}

function scheduling(options: OptionReader, ports: number): Configured {
  const scheduler = readFullAllocator(options, options.read(SCHEDULER), ports);
  const { order } = ALLOCATORS[scheduler.kind];
  const kind = options.read(REGULATOR);
  if (!kind) return { scheduler, latency: TWO_QUEUES, service: [order] };
  const { arbiter, shares } = REGULATORS[kind];
  const regulator = arbiter(options, ports);
  return { scheduler, regulator, latency: TWO_QUEUES + 1, service: [shares] };
}

const ENTRIES = {
  merge: {
    summary: 'Many inputs take turns at one output, frame by frame',
    example: 'switch --kind merge --ports 4',
    options: [SWITCH_ARBITER],
    single: 'output',
    configure: merging,
  },
  'merge-tree': {
    summary: 'A pipelined tree of two-input merges',
    example: 'switch --kind merge-tree --ports 4',
    options: [SWITCH_ARBITER],
    single: 'output',
    configure: mergingInPairs,
  },
  split: {
    summary: 'One input steers each frame to its output, from one queue',
    example: 'switch --kind split --ports 4',
    single: 'input',
    configure: () => ({ latency: 1, service: ['A stalled output blocks all that is behind it.'] }),
  },
  'split-buffered': {
    summary: 'A split with a queue for each output, so a stalled one blocks the others later',
    example: 'switch --kind split-buffered --ports 4',
    options: [SWITCH_ARBITER],
    single: 'input',
    queuesByOutput: true,
    configure: (options, ports) => ({
      arbiter: portArbiter(options, ports),
      latency: TWO_QUEUES,
      service: ['A stalled output blocks the others only once its own queue is full.'],
    }),
  },
  'shared-switch': {
    summary: 'Many inputs reach many outputs through one or two shared multiplexers',
    example: 'switch --kind shared-switch --ports 4 --lanes 2',
    options: [SWITCH_ARBITER, LANES],
    configure: sharingLanes,
  },
  crossbar: {
    summary: 'An arbiter and a multiplexer for each output',
    example: 'switch --kind crossbar --ports 4',
    options: [SWITCH_ARBITER],
    configure: merging,
  },
  'voq-crossbar': {
    summary: 'A crossbar with virtual output queues, free of head-of-line blocking',
    example: 'switch --kind voq-crossbar --ports 3',
    options: [SWITCH_ARBITER, SCHEDULER, REGULATOR],
    queuesByOutput: true,
    configure: scheduling,
  },
} as const satisfies Record<string, SwitchEntry>;

export type SwitchKind = keyof typeof ENTRIES;

export const SWITCHES: Readonly<Record<SwitchKind, SwitchEntry>> = ENTRIES;
