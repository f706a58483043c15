// One router, alone or as every router of a network: what the circuit and the model both start from.
import { type AllocatorChoice, readRouterAllocator } from './allocator.ts';
import * as option from './blocks/router-options.ts';
import { FLOW_CONTROLS, type FlowControlKind } from './catalog/flow-controls.ts';
import type { Families, PipelinePlan } from './catalog/pipeline-entry.ts';
import { PIPELINES, type PipelineKind } from './catalog/pipelines.ts';
import type { SelectionKind } from './catalog/selections.ts';
import type { SwitchingKind } from './catalog/switchings.ts';
import { type MessageClasses, readClassRouting, readClassVcs } from './classes.ts';
import { readCongestion, readPlainSelection } from './congestion/read.ts';
import { type Congestion, congestionWires } from './congestion/settings.ts';
import { type FlitLayout, flitLayout } from './flit.ts';
import { type LinkProtocol, PLAIN_CREDITS } from './link.ts';
import { indices } from './numbers.ts';
import type { OptionReader } from './options/reader.ts';
import { PIPELINE, readTaken, requireServed } from './pipeline.ts';
import type { Routing, RoutingPlan } from './routing/routing.ts';
import { settledPlaces, type Wiring } from './routing/settled.ts';
import { mostStages } from './topologies/graph.ts';
import type { Digit, Topology, TopologyPort } from './topologies/topology.ts';

/**
 * Cycles for which the watched head waits before its output VCs are reserved for it. More gives a
 * saturated network more throughput, and its worst-served sender less.
 */
export const PATIENCE = 63;

export interface RouterPort extends TopologyPort {
  /** An endpoint port sends on one VC for each class, so that packets reach the endpoint whole. */
  readonly outputVcs: number;
  /** Slots that the receiver must have for each of those VCs. */
  readonly credits: number;
  /** Slots that this port has for each VC, which are the credits that its sender starts with. */
  readonly slots: number;
  /** An endpoint port always has plain credits, so any pipeline serves any endpoint. */
  readonly protocol: LinkProtocol;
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
  /** With priority between classes: the VCs of each. A class's requests hide those of a higher one. */
  readonly classVcs?: number;
}

/** All that is known of a router before its pipeline has made its plan. */
export interface RouterBasis {
  readonly pipeline: PipelineKind;
  readonly ports: readonly TopologyPort[];
  /** Of the links between routers. */
  readonly flowControl: FlowControlKind;
  readonly switching: SwitchingKind;
  /** Registers on the slowest link, in each direction. */
  readonly linkStages: number;
  readonly vcs: number;
  readonly classes: MessageClasses;
  readonly depth: number;
  /** Bits of a flit's payload: `tdata`, and whatever a network's streams carry with it. */
  readonly dataWidth: number;
  readonly memory: option.MemoryStyle;
  readonly ordering: option.Ordering;
  readonly position: readonly Digit[];
  readonly address: readonly Digit[];
  readonly flit: FlitLayout;
  /** Already narrowed to a packet's class, and to one VC where the ordering asks for that. */
  readonly routing: Routing;
  /** Absent where no head has a choice of ports. */
  readonly selection: SelectionKind | undefined;
  readonly allocator: AllocatorSpec;
}

export interface RouterSpec extends RouterBasis {
  readonly ports: readonly RouterPort[];
  readonly plan: PipelinePlan;
  /** Absent where it does not listen to its neighbours. */
  readonly congestion?: Congestion;
}

/** The settings of the router's own family. */
export function familyOf<F extends keyof Families>(router: RouterSpec, family: F): Families[F] {
  const settings: Partial<Families>[F] = router.plan.family[family];
  if (settings === undefined) throw new Error(`${router.pipeline} is not a ${family} pipeline`);
  return settings as Families[F];
}

export function linkPorts({ ports }: RouterSpec): number[] {
  return indices(ports.length).filter((port) => ports[port].role === 'link');
}

/** As much of a topology as shapes its routers. */
export type Surroundings = Wiring & Pick<Topology, 'ports'> & Partial<Pick<Topology, 'family'>>;

function sourcesOf(routing: Routing, ports: number, vcs: number): number[][] {
  const reaches = (input: number, output: number): boolean =>
    indices(vcs).some((vc) => routing.turns(input, vc, output) !== 0);
  // An output that nothing reaches keeps one input that never asks, as no arbiter has none.
  return indices(ports)
    .map((output) => indices(ports).filter((input) => reaches(input, output)))
    .map((inputs) => (inputs.length > 0 ? inputs : [0]));
}

function readBasis(
  options: OptionReader,
  surroundings: Surroundings,
  routingPlan: RoutingPlan,
  classCount: number,
  readPayloadWidth: () => number,
): RouterBasis {
  const { ports, position, address, nodes } = surroundings;
  const pipeline = options.read(PIPELINE);
  const vcs = readClassVcs(options, pipeline, routingPlan, classCount);
  const link = {
    vcs,
    linkStages: mostStages(surroundings),
    flowControl: readTaken(
      options,
      pipeline,
      option.FLOW_CONTROL,
      (entry) => entry.flowControls ?? ['credit'],
    ),
    switching: readTaken(
      options,
      pipeline,
      option.SWITCHING,
      (entry) => entry.switchings ?? ['wormhole'],
    ),
  };
  const { flowControl } = link;
  if (link.linkStages > 0 && FLOW_CONTROLS[flowControl].isHandshake) {
    const reason = 'the answer must come in the same cycle';
    throw options.refuse(
      option.FLOW_CONTROL,
      `does not suit links with stages: ${reason}. Use credit.`,
    );
  }
  const depth = options.read(
    option.DEPTH,
    PIPELINES[pipeline].depth?.(link) ?? option.DEPTH.default,
  );
  const dataWidth = readPayloadWidth();
  const routed = readClassRouting(options, { pipeline, ports, vcs }, routingPlan, classCount);
  const { ordering, routing, classes } = routed;
  requireServed(options, pipeline, routing);
  const memory = readTaken(options, pipeline, option.MEMORY, (entry) => entry.memories);
  if (memory !== 'flops' && vcs * depth === 1) {
    throw options.refuseNeedless(option.MEMORY, 'one flit needs only a register.');
  }
  return {
    ...link,
    pipeline,
    ports,
    classes,
    depth,
    dataWidth,
    memory,
    ordering,
    position,
    address,
    flit: flitLayout({ dataWidth, nodes: nodes.length, address, stateWidth: routing.stateWidth }),
    routing,
    selection: routing.choosesPorts ? readPlainSelection(options, flowControl) : undefined,
    allocator: {
      ...readRouterAllocator(options, ports.length, pipeline),
      ports: ports.length,
      vcs,
      sources: sourcesOf(routing, ports.length, vcs),
      ...(classes.hasPriority && { classVcs: classes.vcs }),
    },
  };
}

export function resolveRouter(
  options: OptionReader,
  surroundings: Surroundings,
  routingPlan: RoutingPlan,
  classCount = 1,
  readPayloadWidth = (): number => options.read(option.WIDTH),
): RouterSpec {
  const basis = readBasis(options, surroundings, routingPlan, classCount, readPayloadWidth);
  const own = PIPELINES[basis.pipeline].plan(options, basis, surroundings);
  const congestion = readCongestion(options, basis, surroundings);
  const plan = congestion
    ? { ...own, wires: [...(own.wires ?? []), ...congestionWires(basis, congestion)] }
    : own;
  const { flowControl, depth, vcs } = basis;
  const { slots = depth, endpointSlots = slots, onLag = 0, wires = [] } = plan;
  const toRouter = {
    outputVcs: vcs,
    credits: slots,
    slots,
    protocol: { flowControl, onLag, wires },
  };
  const toEndpoint = {
    outputVcs: classCount,
    // An endpoint drains its buffer as fast as it fills, so slots beyond the loop would sit idle.
    credits: plan.endpointCredits ?? Math.min(depth, plan.creditLoop),
    slots: endpointSlots,
    protocol: PLAIN_CREDITS,
  };
  const settled = settledPlaces(surroundings, basis.allocator.sources);
  const ports = basis.ports.map((port, index) => ({
    ...port,
    ...(port.role === 'link' ? toRouter : toEndpoint),
    settled: settled[index],
  }));
  return { ...basis, ports, plan, ...(congestion && { congestion }) };
}
