// A topology as a graph of routers.
import { indices } from '../numbers.ts';
import type { Link, Topology } from './topology.ts';

export const UNREACHABLE = -1;

export type Graph = Pick<Topology, 'routers' | 'links'>;

/** For each router, the links that start at it, or that end at it. */
export function linksAt({ routers, links }: Graph, end: 'from' | 'to'): Link[][] {
  const lists = indices(routers).map((): Link[] => []);
  for (const link of links) lists[link[end].router].push(link);
  return lists;
}

/** For each router, the routers one link after it (`to`), or one link before it (`from`). */
export function neighbours(graph: Graph, end: 'from' | 'to'): number[][] {
  const lists = linksAt(graph, end === 'to' ? 'from' : 'to');
  return lists.map((links) => links.map((link) => link[end].router));
}

/** The fewest steps from `start` to each vertex. */
export function distancesFrom(start: number, next: readonly (readonly number[])[]): Int16Array {
  const distance = new Int16Array(next.length).fill(UNREACHABLE);
  distance[start] = 0;
  const queue = [start];
  for (const vertex of queue) {
    for (const other of next[vertex]) {
      if (distance[other] !== UNREACHABLE) continue;
      distance[other] = distance[vertex] + 1;
      queue.push(other);
    }
  }
  return distance;
}

/** Two of the routers such that no links lead from the first to the second, if there are any. */
export function separated(graph: Graph, routers: readonly number[]): [number, number] | undefined {
  const [first] = routers;
  const outwards = distancesFrom(first, neighbours(graph, 'to'));
  const inwards = distancesFrom(first, neighbours(graph, 'from'));
  for (const router of routers) {
    if (outwards[router] === UNREACHABLE) return [first, router];
    if (inwards[router] === UNREACHABLE) return [router, first];
  }
  return undefined;
}

export function liveRouters({ routers, deadRouters }: Topology): number[] {
  const dead = new Set(deadRouters);
  return indices(routers).filter((router) => !dead.has(router));
}

export function liveNodes({ nodes, deadNodes }: Topology): number[] {
  const dead = new Set(deadNodes);
  return indices(nodes.length).filter((node) => !dead.has(node));
}

/** The registers on the slowest link. */
export function mostStages({ links }: Pick<Graph, 'links'>): number {
  return links.reduce((most, { stages = 0 }) => Math.max(most, stages), 0);
}

/** No router or link has been taken out, so coordinates alone can find the way. */
export function isWhole({ deadRouters, deadLinks }: Topology): boolean {
  return deadRouters.length === 0 && deadLinks === undefined;
}

/** The live links, and then the dead ones. */
export function everyLink({
  links,
  deadLinks = [],
}: Pick<Topology, 'links' | 'deadLinks'>): Link[] {
  return [...links, ...deadLinks];
}
