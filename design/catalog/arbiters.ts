import { HIGHEST_LEVEL } from '../congestion/settings.ts';
import { LIMITS } from '../limits.ts';
import { log2Ceiling, sum } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import { type DefaultedOption, integer, list, type Option } from '../options/types.ts';
import type { Entry } from './entry.ts';

export interface ArbiterSettings {
  /** `giprra` and `tree-arbiter`: the inputs of one group. */
  readonly groupSize?: number;
  /** `weighted`: one weight for each input. */
  readonly weights?: readonly number[];
}

/** What an arbiter promises. Its banner, its proofs and its refusals are all made from this. */
export interface ArbiterEntry extends Entry {
  /** Who is served next, as a sentence for the banner. */
  readonly order: string;
  /** It computes exactly the reference round robin. */
  readonly isRoundRobin?: boolean;
  /** Its grant answers the previous cycle's requests. Either way, a request always gets a grant. */
  readonly isRegistered?: boolean;
  /** Its grant stays until `advance` even without `--hold`. */
  readonly alwaysHolds?: boolean;
  /** The most grants to others that a steady request can sit through. Absent if it can starve. */
  readonly longestWait?: (inputs: number, settings: ArbiterSettings) => number;
  /** With `--hold`, the grant that a request finds held comes on top of that. */
  readonly heldGrantDelays?: boolean;
  /** Why it cannot be part of an allocator, if it cannot. */
  readonly standsAloneBecause?: string;
  /** Reads its own options. */
  readonly settings?: (options: OptionReader) => ArbiterSettings;
}

const GROUP_SIZE: DefaultedOption<number> = {
  name: 'group-size',
  summary: "Inputs in each of an arbiter's groups",
  type: integer(2, LIMITS.arbiterInputs),
  default: 4,
};

export const WEIGHTS: Option<readonly number[]> = {
  name: 'weights',
  summary: "Grants in each input's turn (default 1 each)",
  type: list(integer(1, 255)),
};

function binaryGroups(options: OptionReader): ArbiterSettings {
  const groupSize = options.read(GROUP_SIZE);
  const next = 2 ** log2Ceiling(groupSize);
  if (groupSize === next) return { groupSize };
  throw options.refuse(GROUP_SIZE, `is not a power of two. Try ${next / 2} or ${next}.`);
}

export function groupSizeOf({ groupSize }: ArbiterSettings): number {
  return groupSize ?? GROUP_SIZE.default;
}

/** In a tree, an input is served at least once in the product of the nodes' sizes on its path. */
function treeWait(inputs: number, members: number): number {
  if (inputs <= members) return inputs - 1;
  return members * (treeWait(Math.ceil(inputs / members), members) + 1) - 1;
}

const everyOtherOnce = (inputs: number): number => inputs - 1;

const ROUND_ROBIN = {
  order: 'Input 0 is served first after reset, and then the first request after the last winner.',
  isRoundRobin: true,
  longestWait: everyOtherOnce,
} as const;

const LEVELLED = {
  standsAloneBecause: "it needs the levels that a router's neighbours report",
} as const;

const ENTRIES = {
  'round-robin': {
    ...ROUND_ROBIN,
    summary: 'Round robin, in the smallest and fastest structure for its size',
    example: 'network --size 2x2 --arbiter round-robin',
  },
  prra: {
    ...ROUND_ROBIN,
    summary:
      'Round robin in a binary tree whose leaves hold the head; grants descend level by level',
    example: 'network --size 2x2 --arbiter prra',
  },
  iprra: {
    ...ROUND_ROBIN,
    summary: "PRRA whose nodes decide at once, with the root's decision applied last",
    example: 'network --size 2x2 --arbiter iprra',
  },
  giprra: {
    ...ROUND_ROBIN,
    summary: 'A PRRA tree of IPRRA blocks, each of --group-size inputs',
    example: 'network --size 2x2 --arbiter giprra',
    options: [GROUP_SIZE],
    settings: binaryGroups,
  },
  ppe: {
    ...ROUND_ROBIN,
    summary: 'Round robin from a binary pointer, a thermometer mask and two priority encoders',
    example: 'network --size 2x2 --arbiter ppe',
  },
  'cyclic-prefix': {
    ...ROUND_ROBIN,
    summary: 'Round robin as a carry-lookahead tree that wraps around',
    example: 'network --size 2x2 --arbiter cyclic-prefix',
  },
  fixed: {
    summary: 'Fixed priority, with no state; a busy input starves those above it',
    example: 'network --size 2x2 --arbiter fixed',
    order: 'The lowest requesting input wins.',
  },
  weighted: {
    summary: 'Round robin whose turns last for as many grants as --weights says',
    example: 'arbiter --kind weighted --weights 1,2,3',
    order: 'Inputs take turns from input 0, and a turn lasts for as many grants as its weight.',
    options: [WEIGHTS],
    settings: (options) => ({ weights: options.read(WEIGHTS) }),
    longestWait: (_, { weights = [] }) => sum(weights) - Math.min(...weights),
    standsAloneBecause:
      'its arbiters choose among different requesters, and no one list of weights fits them',
  },
  matrix: {
    summary: 'Least recently served first, with a flip-flop for each pair of inputs',
    example: 'network --size 2x2 --arbiter matrix',
    order: 'The input that was served longest ago wins; after reset, the lowest.',
    longestWait: everyOtherOnce,
  },
  'tree-arbiter': {
    summary: 'Matrix arbiters of --group-size inputs under a matrix root; shares are even by group',
    example: 'network --size 2x2 --arbiter tree-arbiter --group-size 2',
    order: 'The group served longest ago wins, and within it the input served longest ago.',
    options: [GROUP_SIZE],
    settings: (options) => ({ groupSize: options.read(GROUP_SIZE) }),
    longestWait: (inputs, settings) => {
      const members = Math.min(inputs, groupSizeOf(settings));
      return members * Math.ceil(inputs / members) - 1;
    },
  },
  'ping-pong': {
    summary: 'A binary tree whose nodes alternate; shares are uneven',
    example: 'network --size 2x2 --arbiter ping-pong',
    order: 'Each node of a binary tree prefers the side that it did not last serve.',
    longestWait: (inputs) => treeWait(inputs, 2),
  },
  'switch-arbiter': {
    summary: 'A tree of four-input nodes, each with a ring token; shares are uneven',
    example: 'network --size 2x2 --arbiter switch-arbiter',
    order:
      'Each node of a four-way tree starts from its token, which steps by one with each grant.',
    longestWait: (inputs) => treeWait(inputs, 4),
    heldGrantDelays: true,
  },
  'local-fcfs': {
    summary: 'First come, first served',
    example: 'network --size 2x2 --arbiter local-fcfs',
    order: 'The oldest request wins, and the lowest of those that came together.',
    alwaysHolds: true,
    longestWait: everyOtherOnce,
  },
  'last-grant': {
    summary: 'Round robin with a registered grant, as in the Fairisle switch',
    example: 'arbiter --kind last-grant',
    order: 'The search starts at input 1 after reset, and then after the last winner.',
    isRegistered: true,
    alwaysHolds: true,
    longestWait: everyOtherOnce,
    standsAloneBecause: 'it needs its grants in the same cycle, and this arbiter registers them',
  },
  'congestion-wrr': {
    ...LEVELLED,
    summary: "Round robin whose turns are as long as the upstream router's congestion level",
    example: 'network --size 2x2 --arbiter congestion-wrr',
    order: 'Inputs take turns from input 0, each of as many grants as its level, and at least one.',
    longestWait: (inputs) => HIGHEST_LEVEL * (inputs - 1),
  },
  cais: {
    ...LEVELLED,
    summary: 'The input for whose link most packets contend upstream; others can starve',
    example: 'network --size 2x2 --arbiter cais',
    order: 'The request with the highest level wins, and equal levels take turns from input 0.',
  },
} as const satisfies Record<string, ArbiterEntry>;

export type ArbiterKind = keyof typeof ENTRIES;

export const ARBITERS: Readonly<Record<ArbiterKind, ArbiterEntry>> = ENTRIES;
