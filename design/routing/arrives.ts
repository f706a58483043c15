// Follows every packet through a user's algorithm, so that its faults show before any hardware exists.
import { indices, setBits } from '../numbers.ts';
import { linksAt, liveNodes } from '../topologies/graph.ts';
import type { Link, Topology } from '../topologies/topology.ts';
import { routingFault } from './bind.ts';
import type { Arrival, Routing } from './routing.ts';

interface Visit {
  readonly arrival: Arrival;
  readonly before: Visit[];
}

/** A head that packets for this destination can become, and from which none is ever delivered. */
function strandedHead(
  routing: Routing,
  topology: Topology,
  vcs: number,
  links: Link[][],
  destination: number,
): Arrival | undefined {
  const { routers, ports, nodes } = topology;
  const visits = new Map<number, Visit>();
  const visit = (router: number, inPort: number, inVc: number, state: number): Visit => {
    const key = ((state * routers + router) * ports.length + inPort) * vcs + inVc;
    const known = visits.get(key) ?? {
      arrival: { router, inPort, inVc, state, destination },
      before: [],
    };
    visits.set(key, known);
    return known;
  };
  for (const source of liveNodes(topology)) {
    const { router, port } = nodes[source];
    for (const vc of indices(vcs))
      visit(router, port, vc, routing.initialState(source, destination));
  }

  // Both iterators also yield what is added on the way.
  const arriving = new Set<Visit>();
  for (const here of visits.values()) {
    for (const hop of routing.route(here.arrival)) {
      const to = links[here.arrival.router].find(({ from }) => from.port === hop.port)?.to;
      if (!to) arriving.add(here);
      else
        for (const vc of setBits(hop.vcs))
          visit(to.router, to.port, vc, hop.state).before.push(here);
    }
  }
  for (const { before } of arriving) for (const earlier of before) arriving.add(earlier);
  return [...visits.values()].find((one) => !arriving.has(one))?.arrival;
}

/** @throws InputError for the first head for which the function fails, or that can never arrive. */
export function requireArrival(routing: Routing, topology: Topology, vcs: number): void {
  const links = linksAt(topology, 'from');
  for (const destination of liveNodes(topology)) {
    const stranded = strandedHead(routing, topology, vcs, links, destination);
    if (stranded) throw routingFault(routing.name, stranded, 'from there the packet never arrives');
  }
}
