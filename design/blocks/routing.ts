import { indices } from '../numbers.ts';
import type { Routing } from '../routing/routing.ts';
import { counted } from '../text.ts';
import type { Topology, TopologyPort } from '../topologies/topology.ts';
import type { BlockDefinition, Described } from './block.ts';
import { VCS } from './router-options.ts';
import { ROUTING_OPTIONS, readRoutedTopology, readVcs } from './routing-options.ts';

export interface RoutingDesign extends Described {
  readonly block: 'routing';
  readonly topology: Topology;
  readonly ports: readonly (TopologyPort & { readonly outputVcs: number })[];
  readonly vcs: number;
  readonly routing: Routing;
  /** Some hop has a rank above 0. */
  readonly ranked: boolean;
}

function isRanked(routing: Routing, ports: number): boolean {
  const decisions = indices(ports).flatMap((port) => [...routing.cases(port).keys()]);
  return decisions.some(({ hops }) => hops.some(({ rank }) => rank > 0));
}

export const routingBlock: BlockDefinition<RoutingDesign> = {
  summary: "a routing algorithm's logic",
  examples: {
    '--size 8x8 --routing xy': 'dimension-order routing for an 8x8 mesh',
  },
  options: [...ROUTING_OPTIONS, VCS],
  resolve(options) {
    const { topology, plan } = readRoutedTopology(options, false);
    const vcs = readVcs(options, plan);
    const routing = plan.bind(vcs, false).unrestricted();
    return {
      block: 'routing',
      title: `${plan.name} routing for a ${topology.description} with ${counted(vcs, 'VC')}`,
      guarantees: [
        'The outputs follow the inputs in the same cycle, and say where a head may go.',
        'Where the algorithm has no answer, all outputs are zero.',
        'A coordinate, port or VC that does not exist gives arbitrary outputs.',
      ],
      topology,
      ports: topology.ports.map((port) => ({ ...port, outputVcs: port.role === 'link' ? vcs : 1 })),
      vcs,
      routing,
      ranked: isRanked(routing, topology.ports.length),
    };
  },
};
