// The ports that start shortest routes.
import { distancesFrom, isWhole, linksAt, neighbours } from '../../topologies/graph.ts';
import { type Family, fromDigits, SLOT, type Topology } from '../../topologies/topology.ts';
import type { Head, RoutingAlgorithm } from '../algorithm.ts';
import { wrongBits } from './hypercube.ts';
import { meshMoves, torusMoves } from './moves.ts';

export type PortsOf = (head: Head) => number[];

/** Where comparing coordinates is enough, the logic does not grow with the network. */
const BY_COORDINATES: Partial<Record<Family, (topology: Topology, head: Head) => number[]>> = {
  mesh: (topology, head) => meshMoves(topology, head).map(({ port }) => port),
  torus: (topology, head) => torusMoves(topology, head).map(({ port }) => port),
  hypercube: wrongBits,
};

export function needsTable(topology: Topology): boolean {
  return !(topology.family in BY_COORDINATES) || !isWhole(topology);
}

/** A node at the destination's router. Not asking which one there keeps a table that much smaller. */
function targetNode({ address }: Topology): (head: Head) => number {
  const digitOf = (head: Head, name: string): number => (name === SLOT ? 0 : head.there(name));
  return (head) =>
    fromDigits(
      address.map(({ name }) => digitOf(head, name)),
      address,
    );
}

export function minimalPorts(topology: Topology): PortsOf {
  const compared = BY_COORDINATES[topology.family];
  if (compared && !needsTable(topology)) return (head) => compared(topology, head);
  const before = neighbours(topology, 'from');
  const leaving = linksAt(topology, 'from');
  const distances = topology.nodes.map(({ router }) => distancesFrom(router, before));
  const targetOf = targetNode(topology);
  return (head) => {
    const { router } = head;
    const distance = distances[targetOf(head)];
    const closer = leaving[router].filter(({ to }) => distance[to.router] === distance[router] - 1);
    return closer.map(({ from }) => from.port);
  };
}

/** Every shortest route on every VC. It deadlocks wherever those routes close a cycle. */
export function minimalAdaptive(topology: Topology): RoutingAlgorithm {
  const portsOf = minimalPorts(topology);
  return { name: 'minimal-adaptive', route: (head) => portsOf(head).map((port) => ({ port })) };
}
