import { indices } from '../numbers.ts';
import { liveRouters } from '../topologies/graph.ts';
import { routerName, type Topology } from '../topologies/topology.ts';
import type { RoutingAlgorithm } from './algorithm.ts';
import { planOf } from './bind.ts';

/**
 * In words, two routers such that the bits give no way from one to the other, if there are any.
 * LBDR sees only roughly where a destination lies, so five routers of each row stand for all.
 */
export function uncoveredPair(algorithm: RoutingAlgorithm, topology: Topology): string | undefined {
  const routing = planOf(algorithm, topology).bind(1, false);
  const [columns, rows] = topology.position.map(({ radix }) => radix);
  const live = new Set(liveRouters(topology));
  const liveRows = indices(rows).map((y) =>
    indices(columns)
      .map((x) => x + columns * y)
      .filter((router) => live.has(router)),
  );
  for (const router of live) {
    for (const [y, row] of liveRows.entries()) {
      const level = (router % columns) + columns * y;
      for (const destination of [row[0], level - 1, level, level + 1, row[row.length - 1]]) {
        if (!live.has(destination)) continue;
        try {
          routing.route({ router, destination, inPort: 0, inVc: 0, state: 0 });
        } catch {
          return `${routerName(topology, router)} to ${routerName(topology, destination)}`;
        }
      }
    }
  }
  return undefined;
}
