// Up*/down* routing serves any graph of two-way links on one VC. Routers are ranked outwards from a
// root, and no route goes up, towards the root, once it has gone down.
import { distancesFrom, linksAt, liveRouters, UNREACHABLE } from '../../topologies/graph.ts';
import type { Link, Topology } from '../../topologies/topology.ts';
import type { RouteTable } from './table.ts';

/** By distance over two-way links from the most central router, which keeps routes short. */
function ranked(topology: Topology): number[] {
  const leaving = linksAt(topology, 'from');
  const isTwoWay = ({ from, to }: Link): boolean =>
    leaving[to.router].some((back) => back.to.router === from.router);
  const adjacent = leaving.map((links) => links.filter(isTwoWay).map(({ to }) => to.router));
  const routers = liveRouters(topology);
  const depths = routers.map((root) => {
    const distance = distancesFrom(root, adjacent);
    return distance.map((steps) => (steps === UNREACHABLE ? topology.routers : steps));
  });
  const totals = depths.map((depth) => routers.reduce((sum, router) => sum + depth[router], 0));
  const depth = depths[totals.indexOf(Math.min(...totals))];
  return routers.sort((a, b) => depth[a] - depth[b]);
}

/**
 * A packet goes down as soon as going down can deliver it, so the table needs no input port. The
 * destination's number picks among equally short ways.
 */
export function upDownTable(topology: Topology): RouteTable {
  const order = ranked(topology);
  const rank = new Map(order.map((router, index) => [router, index]));
  const leaving = linksAt(topology, 'from');
  const climb = ({ from, to }: Link): number =>
    Math.sign((rank.get(from.router) ?? 0) - (rank.get(to.router) ?? 0));

  return topology.nodes.map(({ router: target }, destination) => {
    const hops = new Map([[target, 0]]);
    const ports = new Map<number, number>();
    const extend = (routers: readonly number[], direction: number): void => {
      for (const router of routers.filter((candidate) => !hops.has(candidate))) {
        const ways = leaving[router].filter((l) => climb(l) === direction && hops.has(l.to.router));
        if (ways.length === 0) continue;
        const least = Math.min(...ways.map(({ to }) => hops.get(to.router) ?? 0));
        const best = ways.filter(({ to }) => hops.get(to.router) === least);
        hops.set(router, least + 1);
        ports.set(router, best[destination % best.length].from.port);
      }
    };
    extend(order.toReversed(), -1);
    extend(order, 1);
    return ports;
  });
}
