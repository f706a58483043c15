// The options that a lone router and a network share.
import { ALLOCATORS, type AllocatorKind } from '../catalog/allocators.ts';
import { ARBITERS, type ArbiterKind } from '../catalog/arbiters.ts';
import { namesOf } from '../catalog/entry.ts';
import { FLOW_CONTROLS, type FlowControlKind } from '../catalog/flow-controls.ts';
import { SWITCHINGS, type SwitchingKind } from '../catalog/switchings.ts';
import { LIMITS } from '../limits.ts';
import { choice, type DefaultedOption, integer } from '../options/types.ts';

export type MemoryStyle = 'flops' | 'lutram' | 'bram';
export type Ordering = 'in-order' | 'any';

export const VCS: DefaultedOption<number> = {
  name: 'vcs',
  summary: 'Virtual channels on each port; 1 gives a wormhole router',
  type: integer(1, LIMITS.vcs),
  default: 2,
};

export const DEPTH: DefaultedOption<number> = {
  name: 'depth',
  summary: 'Flits that each VC buffers',
  type: integer(1, LIMITS.depth),
  default: 4,
};

export const WIDTH: DefaultedOption<number> = {
  name: 'width',
  summary: 'Payload bits in a flit',
  type: integer(1, LIMITS.width),
  default: 32,
};

export const FLOW_CONTROL: DefaultedOption<FlowControlKind> = {
  name: 'flow-control',
  summary: 'How a link between routers holds its sender back; see `nocgen list flow-control`',
  type: choice(namesOf(FLOW_CONTROLS)),
  default: 'credit',
};

export const SWITCHING: DefaultedOption<SwitchingKind> = {
  name: 'switching',
  summary: 'The room that a head needs downstream; see `nocgen list switching`',
  type: choice(namesOf(SWITCHINGS)),
  default: 'wormhole',
};

export const ARBITER: DefaultedOption<ArbiterKind> = {
  name: 'arbiter',
  summary: "The allocator's arbiters; see `nocgen list arbiter`",
  type: choice(namesOf(ARBITERS)),
  default: 'round-robin',
};

export const ALLOCATOR: DefaultedOption<AllocatorKind> = {
  name: 'allocator',
  summary: 'The switch allocator; see `nocgen list allocator`',
  type: choice(namesOf(ALLOCATORS)),
  default: 'separable-input-first',
  applies: 'to a pipeline that has a switch allocator',
};

export const MEMORY: DefaultedOption<MemoryStyle> = {
  name: 'memory',
  summary: 'What the input buffers are made of',
  type: choice(['flops', 'lutram', 'bram']),
  default: 'flops',
};

export const ORDERING: DefaultedOption<Ordering> = {
  name: 'ordering',
  summary: 'Whether frames of one sender and destination keep their order',
  type: choice(['in-order', 'any']),
  default: 'in-order',
};
