// Routing by lookup: in every router, or once at the sender.

import { indices } from '../../numbers.ts';
import { isWhole, liveNodes, liveRouters } from '../../topologies/graph.ts';
import { portTowards } from '../../topologies/mesh.ts';
import { type Topology, toDigits } from '../../topologies/topology.ts';
import type { RoutingAlgorithm } from '../algorithm.ts';
import { upDownTable } from './up-down.ts';

/** For each destination node, the port by which each router sends its packets on. */
export type RouteTable = readonly ReadonlyMap<number, number>[];

export function tableRouting(name: string, table: RouteTable): RoutingAlgorithm {
  return {
    name,
    route({ router, destination }) {
      const port = table[destination].get(router);
      return port === undefined ? [] : [{ port }];
    },
  };
}

function dimensionOrderTable(topology: Topology): RouteTable {
  const { position, nodes } = topology;
  return nodes.map(({ router: target }) => {
    const there = toDigits(target, position);
    const entries = liveRouters(topology).flatMap((router): [number, number][] => {
      const here = toDigits(router, position);
      const place = here.findIndex((coordinate, index) => coordinate !== there[index]);
      return place < 0 ? [] : [[router, portTowards(place, there[place] > here[place] ? 1 : -1)]];
    });
    return new Map(entries);
  });
}

/** Dimension order on a whole mesh, and up-down elsewhere. */
export function defaultTable(topology: Topology): RouteTable {
  const isWholeMesh = topology.family === 'mesh' && isWhole(topology);
  return isWholeMesh ? dimensionOrderTable(topology) : upDownTable(topology);
}

/** A table does not bring a packet for `destination` home. */
export interface TableFault {
  readonly kind: 'missing' | 'loop';
  readonly router: number;
  readonly destination: number;
}

/**
 * By source and destination node, the ports of the whole route, the endpoint's included. Routes
 * from and to dead nodes are empty.
 */
export function routesOf(
  topology: Topology,
  table: RouteTable,
  refuse: (fault: TableFault) => Error,
): number[][][] {
  const { nodes, links, routers } = topology;
  const after = indices(routers).map((): number[] => []);
  for (const { from, to } of links) after[from.router][from.port] = to.router;
  const follow = (start: number, destination: number): number[] => {
    const exit = nodes[destination];
    const ports: number[] = [];
    for (let router = start; router !== exit.router; ) {
      const port = table[destination].get(router);
      if (port === undefined) throw refuse({ kind: 'missing', router, destination });
      if (ports.push(port) > routers) throw refuse({ kind: 'loop', router, destination });
      router = after[router][port];
    }
    return [...ports, exit.port];
  };
  const live = new Set(liveNodes(topology));
  return nodes.map(({ router }, source) =>
    nodes.map((_, node) => (live.has(source) && live.has(node) ? follow(router, node) : [])),
  );
}
