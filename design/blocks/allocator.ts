import { readFullAllocator } from '../allocator.ts';
import { ALLOCATORS, type AllocatorKind } from '../catalog/allocators.ts';
import { ARBITERS } from '../catalog/arbiters.ts';
import { optionsOf } from '../catalog/entry.ts';
import { LIMITS } from '../limits.ts';
import type { OptionReader } from '../options/reader.ts';
import { type DefaultedOption, integer, type Option } from '../options/types.ts';
import type { AllocatorSpec } from '../router.ts';
import { counted } from '../text.ts';
import { arbiterCaveats } from './arbiter.ts';
import type { BlockDefinition, Described } from './block.ts';
import { ALLOCATOR, ARBITER } from './router-options.ts';

export interface AllocatorDesign extends Described {
  readonly block: 'allocator';
  readonly allocator: AllocatorSpec;
  /** Which of the optional ports it has. `backlogBits` is 0 without a `backlog` port. */
  readonly hasLast: boolean;
  readonly hasDestVc: boolean;
  readonly backlogBits: number;
}

const KIND: DefaultedOption<AllocatorKind> = {
  ...ALLOCATOR,
  name: 'kind',
  summary: 'The allocator; see `nocgen list allocator`',
};

const PORTS: DefaultedOption<number> = {
  name: 'ports',
  summary: 'Inputs, and as many outputs',
  type: integer(2, LIMITS.ports),
  default: 5,
};

const VCS: Option<number> = {
  name: 'vcs',
  summary: 'VCs of each input, each asking for one output (default none: a request matrix)',
  type: integer(1, LIMITS.vcs),
};

const BACKLOG_BITS: DefaultedOption<number> = {
  name: 'backlog-bits',
  summary: "Bits in each queue's length",
  type: integer(1, 24),
  default: 8,
  applies: 'to backlog-slip',
};

const MATRIX_GUARANTEES = [
  'Bit i * ports + j of req and grant belongs to input i and output j.',
  'grant follows req in the same cycle, with at most one bit for each input and each output.',
];

const VC_GUARANTEES = [
  'Element i * vcs + v belongs to VC v of input i. A dest beyond the last output is no request.',
  'grant follows req in the same cycle, with at most one bit for each input and each output.',
  'Bit j * ports + i of select is high when output j takes input i.',
];

function resolve(options: OptionReader): AllocatorDesign {
  const kind = options.read(KIND);
  const ports = options.read(PORTS);
  const vcs = options.read(VCS);
  const { order, followsPackets, readsOutputVc, readsBacklog } = ALLOCATORS[kind];
  if (readsBacklog && vcs !== undefined) {
    const reason = 'which weighs one queue for each output. Leave it out, for a request matrix';
    throw options.refuse(VCS, `does not suit ${kind}, ${reason}.`);
  }
  const allocator = readFullAllocator(options, kind, ports, vcs);
  const requests = vcs === undefined ? 'a request matrix' : `${counted(vcs, 'VC')} an input`;
  return {
    block: 'allocator',
    title: `${ports}-port ${kind} allocator for ${requests}`,
    guarantees: [
      ...(allocator.isMatrix ? MATRIX_GUARANTEES : VC_GUARANTEES),
      'Every grant counts as used. A request may be withdrawn at any time.',
      order,
      ...arbiterCaveats(allocator),
    ],
    allocator,
    hasLast: !allocator.isMatrix && followsPackets?.(allocator) === true,
    hasDestVc: !allocator.isMatrix && readsOutputVc === true && allocator.vcs > 1,
    backlogBits: readsBacklog ? options.read(BACKLOG_BITS) : 0,
  };
}

export const allocatorBlock: BlockDefinition<AllocatorDesign> = {
  summary: 'an allocator',
  examples: {
    '--ports 4': 'an allocator for a 4x4 request matrix',
    '--ports 5 --vcs 2': 'the switch allocator of a router with 2 VCs',
  },
  options: [
    KIND,
    PORTS,
    VCS,
    ARBITER,
    BACKLOG_BITS,
    ...optionsOf(ARBITERS),
    ...optionsOf(ALLOCATORS),
  ],
  resolve,
};
