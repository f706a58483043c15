// The options that a lone router and a network share.
import { ALLOCATORS, type AllocatorKind } from '../catalog/allocators.ts';
import { ARBITERS, type ArbiterKind } from '../catalog/arbiters.ts';
import { namesOf, optionsOf } from '../catalog/entry.ts';
import { PIPELINES, type PipelineKind } from '../catalog/pipelines.ts';
import { LIMITS } from '../limits.ts';
import { choice, type DefaultedOption, integer, type Option } from '../options/types.ts';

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

export const PIPELINE: DefaultedOption<PipelineKind> = {
  name: 'pipeline',
  summary: "The router's stages; see `nocgen list pipeline`",
  type: choice(namesOf(PIPELINES)),
  default: 'two-stage',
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

export const ROUTER_OPTIONS: readonly Option[] = [
  VCS,
  DEPTH,
  WIDTH,
  ORDERING,
  MEMORY,
  PIPELINE,
  ARBITER,
  ALLOCATOR,
  ...optionsOf(PIPELINES),
  ...optionsOf(ARBITERS),
  ...optionsOf(ALLOCATORS),
];
