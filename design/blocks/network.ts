import { namesOf, optionsOf } from '../catalog/entry.ts';
import { ROUTINGS, type RoutingEntry, type RoutingKind } from '../catalog/routings.ts';
import { TOPOLOGIES, type TopologyKind } from '../catalog/topologies.ts';
import { indexWidth } from '../numbers.ts';
import { choice, type DefaultedOption, type Option } from '../options/types.ts';
import { type RouterSpec, resolveRouter } from '../router.ts';
import { mostStages } from '../topologies/graph.ts';
import { LINK_STAGES, readLinkStages } from '../topologies/size.ts';
import type { Topology } from '../topologies/topology.ts';
import type { BlockDefinition, Described } from './block.ts';
import { buffering, timing } from './router.ts';
import { ROUTER_OPTIONS } from './router-options.ts';

export interface NetworkDesign extends Described {
  readonly block: 'network';
  readonly topology: Topology;
  readonly router: RouterSpec;
  /** Bits of `tdest` and `tid`. */
  readonly addressWidth: number;
  /** Whether frames of one sender and destination keep their order. */
  readonly ordered: boolean;
}

const TOPOLOGY: DefaultedOption<TopologyKind> = {
  name: 'topology',
  summary: 'How routers are connected; see `nocgen list topology`',
  type: choice(namesOf(TOPOLOGIES)),
  default: 'mesh',
};

const ROUTING: Option<RoutingKind> = {
  name: 'routing',
  summary: "The routing algorithm (default: the topology's own); see `nocgen list routing`",
  type: choice(namesOf(ROUTINGS)),
};

function guarantees(topology: Topology, router: RouterSpec, ordered: boolean): string[] {
  return [
    'A frame has any length, may pause midway, and may be addressed to its own sender. ' +
      'The tdest of its first beat counts.',
    'It arrives once, whole, and never interleaved with another. A sink may stall for any time.',
    ordered
      ? 'Frames of one sender and destination keep their order.'
      : 'Frames may overtake one another, even those of one sender and destination.',
    'A frame for a node that does not exist is swallowed, and bad_dest is high for one cycle.',
    'No output depends on an input in the same cycle.',
    timing(router, mostStages(topology)),
  ];
}

export const networkBlock: BlockDefinition<NetworkDesign> = {
  summary: 'a network with AXI4-Stream endpoints',
  examples: {
    '--size 3x3': 'a 3x3 mesh',
    '--size 2x2 --vcs 4 --ordering any': 'a mesh that trades order for throughput',
  },
  options: [
    TOPOLOGY,
    ...optionsOf(TOPOLOGIES),
    LINK_STAGES,
    ROUTING,
    ...optionsOf(ROUTINGS),
    ...ROUTER_OPTIONS,
  ],
  resolve(options) {
    const entry = TOPOLOGIES[options.read(TOPOLOGY)];
    const topology = readLinkStages(options, entry.build(options));
    const routing: RoutingEntry = ROUTINGS[options.read(ROUTING, entry.defaultRouting)];
    const router = resolveRouter(options, topology, (vcs) => routing.build(topology, vcs, options));
    const ordered = router.ordering === 'in-order' || router.vcs === 1;
    return {
      block: 'network',
      title: `${topology.description} with ${router.routing.name} routing, ${buffering(router)}`,
      guarantees: guarantees(topology, router, ordered),
      topology,
      router,
      addressWidth: indexWidth(topology.nodes.length),
      ordered,
    };
  },
};
