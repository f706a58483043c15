// A topology's links by their numbers, for searches that go from link to link.
import { indices } from '../../numbers.ts';
import { distancesFrom, neighbours } from '../../topologies/graph.ts';
import type { Link, Topology } from '../../topologies/topology.ts';
import type { Flow } from './flows.ts';

/** The links that a flow takes, in order. */
export type Route = readonly number[];

export type Routes = ReadonlyMap<Flow, Route>;

export class LinkGraph {
  readonly topology: Topology;
  readonly links: readonly Link[];
  /** By router, in the order of its ports. */
  readonly leaving: readonly (readonly number[])[];
  /** By destination node and router: the hops of a shortest route. */
  readonly distances: readonly Int16Array[];

  constructor(topology: Topology) {
    const { links, routers, nodes } = topology;
    this.topology = topology;
    this.links = links;
    const leaving = indices(routers).map((): number[] => []);
    const byPort = indices(links.length).sort((a, b) => links[a].from.port - links[b].from.port);
    for (const link of byPort) leaving[links[link].from.router].push(link);
    this.leaving = leaving;
    const before = neighbours(topology, 'from');
    this.distances = nodes.map(({ router }) => distancesFrom(router, before));
  }

  startOf({ source }: Flow): number {
    return this.topology.nodes[source].router;
  }

  endOf(link: number): number {
    return this.links[link].to.router;
  }

  shortest(flow: Flow): number {
    return this.distances[flow.destination][this.startOf(flow)];
  }

  /** A number for the dependency of one link on the next. */
  turn(link: number, next: number): number {
    return link * this.links.length + next;
  }

  turnsOf(route: Route): number[] {
    return route.slice(1).map((next, hop) => this.turn(route[hop], next));
  }
}
