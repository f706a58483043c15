// Boppana and Chalasani's hop schemes differ only in which hops raise a packet's class.

import { sum } from '../../numbers.ts';
import { distancesFrom, linksAt, liveRouters, neighbours } from '../../topologies/graph.ts';
import { type Link, type Topology, toDigits } from '../../topologies/topology.ts';

export interface HopRule {
  readonly name: string;
  /** Whether the class rises on a negative link (`from`), or on the hop after it (`to`). */
  readonly countsAt: 'from' | 'to';
  isNegative(link: Link): boolean;
  /** A turn that raises the class whatever its links. */
  isNegativeTurn?(inPort: number, outPort: number): boolean;
}

/** The lowest colour that no neighbour has, outwards from one router: two, if two will do. */
function colouring(topology: Topology): number[] {
  const [after, before] = [neighbours(topology, 'to'), neighbours(topology, 'from')];
  const adjacent = after.map((routers, router) => [...routers, ...before[router]]);
  const routers = liveRouters(topology);
  const distance = distancesFrom(routers[0], adjacent);
  const colours: number[] = [];
  for (const router of routers.toSorted((a, b) => distance[a] - distance[b])) {
    const taken = adjacent[router].map((other) => colours[other]);
    colours[router] = 0;
    while (taken.includes(colours[router])) colours[router]++;
  }
  return colours;
}

function dimensionOf({ family }: Topology, port: number): number {
  return family === 'hypercube' ? port - 1 : (port - 1) >> 1;
}

function wraps(topology: Topology, { from, to }: Link): boolean {
  const goesUp = from.port % 2 === 1;
  return topology.family === 'torus' && goesUp === to.router < from.router;
}

/** The parity of a router's coordinates, from dimension `first` upwards. */
function parity({ position }: Topology, router: number, first: number): number {
  const coordinates = toDigits(router, position).slice(first);
  return sum(coordinates) % 2;
}

export function negativeHop(topology: Topology): HopRule {
  // A ring of odd length needs a third colour; it is cheaper to call its wrap negative.
  const colours = topology.family === 'torus' ? undefined : colouring(topology);
  const colourOf = (router: number): number => colours?.[router] ?? parity(topology, router, 0);
  return {
    name: 'negative-hop',
    countsAt: 'to',
    isNegative: ({ from, to }) => colourOf(to.router) <= colourOf(from.router),
  };
}

/** Dimension 0 has no part in the colour, so only its wraps are negative. */
export function improvedNegativeHop(topology: Topology): HopRule {
  return {
    name: 'improved-negative-hop',
    countsAt: 'to',
    isNegative(link) {
      if (dimensionOf(topology, link.from.port) === 0) return wraps(topology, link);
      return parity(topology, link.to.router, 1) <= parity(topology, link.from.router, 1);
    },
  };
}

/** A link's colour is its dimension. */
export function linkColourHop(topology: Topology): HopRule {
  return {
    name: 'link-colour-hop',
    countsAt: 'from',
    isNegative: (link) => wraps(topology, link),
    isNegativeTurn: (from, to) => dimensionOf(topology, to) < dimensionOf(topology, from),
  };
}

/** For a destination's router: the most rises after each link of a shortest route to it. */
export function risesAhead(
  topology: Topology,
  rule: HopRule,
): (target: number) => Map<Link, number> {
  const before = neighbours(topology, 'from');
  const [leaving, entering] = [linksAt(topology, 'from'), linksAt(topology, 'to')];
  const negative = new Set(topology.links.filter((link) => rule.isNegative(link)));
  const rises = (last: Link, next: Link): boolean =>
    negative.has(rule.countsAt === 'to' ? last : next) ||
    (rule.isNegativeTurn?.(last.to.port, next.from.port) ?? false);
  return (target) => {
    const distance = distancesFrom(target, before);
    const ahead = new Map<Link, number>();
    for (const router of liveRouters(topology).sort((a, b) => distance[a] - distance[b])) {
      for (const last of entering[router]) {
        if (distance[last.from.router] !== distance[router] + 1) continue;
        let most = 0;
        for (const next of leaving[router]) {
          const later = ahead.get(next);
          if (later !== undefined) most = Math.max(most, later + Number(rises(last, next)));
        }
        ahead.set(last, most);
      }
    }
    return ahead;
  };
}
