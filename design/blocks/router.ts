import { FLOW_CONTROLS } from '../catalog/flow-controls.ts';
import { LIMITS } from '../limits.ts';
import { indexWidth, indices } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import { type DefaultedOption, integer, type Option } from '../options/types.ts';
import { ROUTER_OPTIONS } from '../pipeline.ts';
import { type RouterSpec, resolveRouter } from '../router.ts';
import { xy } from '../routing/algorithms/xy.ts';
import { planOf } from '../routing/bind.ts';
import { carriedRoute, MAX_ROUTE_BITS } from '../routing/carried.ts';
import { counted } from '../text.ts';
import { mesh } from '../topologies/mesh.ts';
import { readSize, SIZE } from '../topologies/size.ts';
import type { Topology, TopologyPort } from '../topologies/topology.ts';
import { arbiterCaveats } from './arbiter.ts';
import type { BlockDefinition, Described } from './block.ts';

export interface RouterDesign extends Described {
  readonly block: 'router';
  readonly router: RouterSpec;
  /** The mesh that the router can take any place in; absent if packets carry their route. */
  readonly topology: Topology | undefined;
}

const MESH_DIMENSIONS: ReadonlyMap<number, number> = new Map([
  [3, 1],
  [5, 2],
  [7, 3],
]);
const DEFAULT_SIDE = 8;

const PORTS: DefaultedOption<number> = {
  name: 'ports',
  summary: 'Ports; 3, 5 and 7 route as a mesh, and other counts follow a route in the packet',
  type: integer(2, LIMITS.ports),
  default: 5,
};

const MESH_SIZE: Option<readonly number[]> = {
  ...SIZE,
  summary: `The largest mesh that its addresses span (default ${DEFAULT_SIDE} a side)`,
  applies: 'to a mesh router, which has 3, 5 or 7 ports',
};

const HOPS: DefaultedOption<number> = {
  name: 'hops',
  summary: 'Routers that a carried route can name',
  type: integer(1, MAX_ROUTE_BITS),
  default: 4,
  applies: 'to a router that follows a carried route, which has other than 3, 5 or 7 ports',
};

interface Placed extends Pick<RouterDesign, 'router' | 'topology'> {
  readonly routes: string;
}

function meshRouter(options: OptionReader, dimensions: number): Placed {
  const fallback = indices(dimensions).map(() => DEFAULT_SIDE);
  const sides = readSize(options, fallback);
  if (sides.length !== dimensions || sides.includes(1)) {
    const needs = `${counted(dimensions, 'side')} of 2 or more, such as ${fallback.join('x')}`;
    throw options.refuse(SIZE, `does not suit ${2 * dimensions + 1} ports, which need ${needs}.`);
  }
  const topology = mesh(sides);
  return {
    router: resolveRouter(options, topology, planOf(xy(topology), topology)),
    topology,
    routes:
      `It routes in dimension order from its position pins, anywhere in a mesh of up to ` +
      `${sides.join('x')}. Only the turns of that order are wired.`,
  };
}

function carriedRouteRouter(options: OptionReader, count: number): Placed {
  const hops = options.read(HOPS);
  const portWidth = indexWidth(count);
  if (hops * portWidth > MAX_ROUTE_BITS) {
    const most = Math.floor(MAX_ROUTE_BITS / portWidth);
    throw options.refuse(HOPS, `is too many: with ${count} ports a route holds at most ${most}.`);
  }
  const ports = indices(count).map((i): TopologyPort => ({ name: `port${i}`, role: 'link' }));
  const surroundings = { ports, position: [], address: [], nodes: [], links: [] };
  return {
    router: resolveRouter(options, surroundings, carriedRoute('carried', ports, hops)),
    topology: undefined,
    routes:
      `A packet leaves by the port in the low ${counted(portWidth, 'bit')} of its state field, ` +
      `which is then shifted down. The field holds ${counted(hops, 'hop')}.`,
  };
}

/** "2 VCs of 4 flits and 32 payload bits". */
export function buffering({ vcs, depth, dataWidth }: RouterSpec): string {
  const payload = counted(dataWidth, 'payload bit');
  return `${counted(vcs, 'VC')} of ${counted(depth, 'flit')} and ${payload}`;
}

function usualRate({ plan, depth, linkStages }: RouterSpec): string {
  const slots = plan.slots ?? depth;
  const loop = plan.creditLoop + 2 * linkStages;
  if (slots >= loop) return 'A VC carries one flit per cycle, with no gap between packets.';
  const enough = `a depth of ${depth + loop - slots} gives full rate`;
  return `A VC carries ${counted(slots, 'flit')} in ${loop} cycles; ${enough}.`;
}

/** What the pipeline promises of latency and rate, on the slowest link. */
export function timing(router: RouterSpec): string {
  const { plan, linkStages } = router;
  const link = linkStages === 0 ? 'its link' : `a link of ${counted(linkStages, 'stage')}`;
  const hop = counted(plan.cyclesPerHop + linkStages, 'cycle');
  return `An idle hop takes ${hop} with ${link}. ${plan.rate ?? usualRate(router)}`;
}

function linkRules({ flowControl, ports, plan }: RouterSpec): string[] {
  const fixed = ports.filter(
    ({ role }) => role === 'endpoint' && plan.endpointCredits !== undefined,
  );
  const others = ports.filter(({ protocol }) => protocol.flowControl !== flowControl);
  return [
    FLOW_CONTROLS[flowControl].rule,
    ...others.map(
      ({ name, protocol }) => `At the ${name} port: ${FLOW_CONTROLS[protocol.flowControl].rule}`,
    ),
    ...fixed.map(
      ({ name, credits }) => `The ${name} port's receiver needs ${counted(credits, 'slot')}.`,
    ),
  ];
}

export const routerBlock: BlockDefinition<RouterDesign> = {
  summary: 'a virtual-channel router',
  examples: {
    '--ports 5 --vcs 2': 'a router for a 2D mesh',
    '--ports 4 --vcs 1': 'a wormhole router that follows a carried route',
  },
  options: [PORTS, MESH_SIZE, HOPS, ...ROUTER_OPTIONS],
  resolve(options) {
    const ports = options.read(PORTS);
    const dimensions = MESH_DIMENSIONS.get(ports);
    const { router, topology, routes } = dimensions
      ? meshRouter(options, dimensions)
      : carriedRouteRouter(options, ports);
    return {
      block: 'router',
      title: `${ports}-port router with ${buffering(router)}`,
      guarantees: [
        routes,
        ...linkRules(router),
        'Every flit of a packet carries the same header, and packets never interleave in a VC.',
        'No output depends on an input in the same cycle.',
        router.ordering === 'in-order'
          ? 'A packet keeps its VC number, so packets of one VC and route stay in order.'
          : 'A packet takes any free VC, so packets may overtake one another.',
        timing(router),
        ...(router.plan.guarantees ?? []),
        ...arbiterCaveats(router.allocator),
      ],
      router,
      topology,
    };
  },
};
