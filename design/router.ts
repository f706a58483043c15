// One router, alone or as every router of a network: what the circuit and the model both start from.
import { type AllocatorChoice, readRouterAllocator } from './allocator.ts';
import * as option from './blocks/router-options.ts';
import { readOrdering, readVcs, SELECTION } from './blocks/routing-options.ts';
import { PIPELINES, type PipelineKind } from './catalog/pipelines.ts';
import type { SelectionKind } from './catalog/selections.ts';
import { type FlitLayout, flitLayout } from './flit.ts';
import { indices } from './numbers.ts';
import type { OptionReader } from './options/reader.ts';
import type { Routing, RoutingPlan } from './routing/routing.ts';
import { settledPlaces, type Wiring } from './routing/settled.ts';
import type { Digit, Topology, TopologyPort } from './topologies/topology.ts';

/** Cycles for which the watched head waits before its output VCs are reserved for it. */
export const PATIENCE = 31;

export interface RouterPort extends TopologyPort {
  /** An endpoint port sends on one VC, so that packets reach the endpoint whole. */
  readonly outputVcs: number;
  /** Slots that the receiver must have for each of those VCs. */
  readonly credits: number;
  /** Places at which the destination of every packet that comes in equals the position. */
  readonly settled: readonly number[];
}

/** A switch allocator at one size. Each VC of each input asks for at most one output. */
export interface AllocatorSpec extends AllocatorChoice {
  readonly ports: number;
  readonly vcs: number;
  /** For each output, the inputs that can ask for it, in rising order. */
  readonly sources: readonly (readonly number[])[];
  /** A plain request matrix: VC j asks only for output j, and every flit is a packet's last. */
  readonly isMatrix?: boolean;
}

export interface RouterSpec {
  readonly pipeline: PipelineKind;
  readonly ports: readonly RouterPort[];
  readonly vcs: number;
  readonly depth: number;
  readonly dataWidth: number;
  readonly memory: option.MemoryStyle;
  readonly ordering: option.Ordering;
  readonly position: readonly Digit[];
  readonly address: readonly Digit[];
  readonly flit: FlitLayout;
  /** Already narrowed to one VC for each flow where the ordering asks for that. */
  readonly routing: Routing;
  /** Absent where no head has a choice of ports. */
  readonly selection: SelectionKind | undefined;
  readonly allocator: AllocatorSpec;
}

/** As much of a topology as shapes its routers. */
export type Surroundings = Wiring & Pick<Topology, 'ports'>;

function sourcesOf(routing: Routing, ports: number, vcs: number): number[][] {
  const reaches = (input: number, output: number): boolean =>
    indices(vcs).some((vc) => routing.turns(input, vc, output) !== 0);
  // An output that nothing reaches keeps one input that never asks, as no arbiter has none.
  return indices(ports)
    .map((output) => indices(ports).filter((input) => reaches(input, output)))
    .map((inputs) => (inputs.length > 0 ? inputs : [0]));
}

export function resolveRouter(
  options: OptionReader,
  surroundings: Surroundings,
  plan: RoutingPlan,
): RouterSpec {
  const { ports, position, address, nodes } = surroundings;
  const vcs = readVcs(options, plan);
  const depth = options.read(option.DEPTH);
  const dataWidth = options.read(option.WIDTH);
  const { ordering, routing } = readOrdering(options, plan, vcs);
  const memory = options.read(option.MEMORY);
  if (memory !== 'flops' && vcs * depth === 1) {
    throw options.refuse(option.MEMORY, 'would have no effect: one flit needs only a register.');
  }
  const pipeline = options.read(option.PIPELINE);

  // An endpoint drains its buffer as fast as it fills, so slots beyond the loop would sit idle.
  const toEndpoint = { outputVcs: 1, credits: Math.min(depth, PIPELINES[pipeline].creditLoop) };
  const toRouter = { outputVcs: vcs, credits: depth };
  const sources = sourcesOf(routing, ports.length, vcs);
  const settled = settledPlaces(surroundings, sources);
  return {
    pipeline,
    ports: ports.map((port, index) => ({
      ...port,
      ...(port.role === 'link' ? toRouter : toEndpoint),
      settled: settled[index],
    })),
    vcs,
    depth,
    dataWidth,
    memory,
    ordering,
    position,
    address,
    flit: flitLayout({ dataWidth, nodes: nodes.length, address, stateWidth: routing.stateWidth }),
    routing,
    selection: routing.choosesPorts ? options.read(SELECTION) : undefined,
    allocator: {
      ...readRouterAllocator(options, ports.length),
      ports: ports.length,
      vcs,
      sources,
    },
  };
}
