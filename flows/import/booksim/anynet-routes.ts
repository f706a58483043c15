// The routes that BookSim gives an anynet: those of least latency, by Dijkstra's algorithm.
import { indices } from '../../../design/numbers.ts';
import type { Listing } from './anynet-listing.ts';

/**
 * For each router, the neighbour of `start` that leads to it. Of routers equally far, the lowest is
 * settled first and keeps what it reaches, which gives BookSim's choice among equal routes.
 */
function firstHops({ routers }: Listing, start: number): number[] {
  const distance = routers.map((_, router) => (router === start ? 0 : Infinity));
  const hops = indices(routers.length);
  const open = new Set(indices(routers.length));
  while (open.size > 0) {
    const nearest = [...open].reduce((a, b) => (distance[b] < distance[a] ? b : a));
    open.delete(nearest);
    for (const { router, latency } of routers[nearest].channels.values()) {
      if (distance[nearest] + latency >= distance[router]) continue;
      distance[router] = distance[nearest] + latency;
      hops[router] = nearest === start ? router : hops[nearest];
    }
  }
  return hops;
}

/** In the format of `--routing-table`. */
export function routingTable(listing: Listing): string {
  const rows = listing.routers.map((_, start) => {
    const hops = firstHops(listing, start);
    const entries = listing.nodes.flatMap(({ router }, node) =>
      router === start ? [] : [`${node}: ${hops[router]}`],
    );
    return `  ${start}: { ${entries.join(', ')} }\n`;
  });
  return `version: 1\nroutes:\n${rows.join('')}`;
}
