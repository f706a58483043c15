// What a router of a mesh knows of the faults near it: "Fault inputs" in docs/faults.md.
import { everyLink, linksAt } from '../topologies/graph.ts';
import type { Link, Topology } from '../topologies/topology.ts';
import type { ConfigField } from './algorithm.ts';

/** Output ports, one for each hop. */
export type Path = readonly number[];

export function blockedName({ ports }: Topology, path: Path): string {
  return ['blocked', ...path.map((port) => ports[port].name)].join('_');
}

/** Gives a function that finds the last link of a path, dead or alive, unless the path leaves the mesh. */
export function lastLinks(topology: Topology): (router: number, path: Path) => Link | undefined {
  const leaving = linksAt({ routers: topology.routers, links: everyLink(topology) }, 'from');
  const follow = (router: number, [port, ...rest]: Path): Link | undefined => {
    const link = leaving[router].find(({ from }) => from.port === port);
    return link && rest.length > 0 ? follow(link.to.router, rest) : link;
  };
  return follow;
}

/** The fields, with the values that the topology's own faults give them. */
export function blockedFields(topology: Topology, paths: readonly Path[]): ConfigField[] {
  const lastLink = lastLinks(topology);
  const live = new Set<Link | undefined>(topology.links);
  return paths.map((path) => ({
    name: blockedName(topology, path),
    width: 1,
    valueAt: (router) => Number(!live.has(lastLink(router, path))),
  }));
}

/** The bit of `fault_link` that kills the link between two neighbours. */
export function faultLinkBit({ position }: Topology, one: number, other: number): number {
  let stride = Math.abs(one - other);
  let dimension = 0;
  while (stride > 1) stride /= position[dimension++].radix;
  return Math.min(one, other) * position.length + dimension;
}
