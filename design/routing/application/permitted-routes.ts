// The shortest routes of an application's flows, less those that make a banned turn. They are
// counted, never listed: two corners of a 16x16 mesh have 155 million.
import { indices, sum } from '../../numbers.ts';
import type { Flow } from './flows.ts';
import type { LinkGraph, Route } from './link-graph.ts';

/** The routes to one destination. */
interface Funnel {
  /** By router: the links that lead closer. */
  readonly closer: readonly (readonly number[])[];
  /** All of those, the farthest first. */
  readonly links: readonly number[];
  /** By link: the permitted routes that start with it. */
  readonly ways: Float64Array;
}

function funnelTo(graph: LinkGraph, destination: number): Funnel {
  const distance = graph.distances[destination];
  const closer = graph.leaving.map((links, router) =>
    links.filter(
      (link) => distance[router] > 0 && distance[graph.endOf(link)] === distance[router] - 1,
    ),
  );
  const farthestFirst = indices(closer.length).sort((a, b) => distance[b] - distance[a]);
  const links = farthestFirst.flatMap((router) => closer[router]);
  return { closer, links, ways: new Float64Array(graph.links.length) };
}

export class PermittedRoutes {
  readonly graph: LinkGraph;
  readonly #banned = new Set<number>();
  /** By destination. */
  readonly #funnels: readonly Funnel[];
  /** By destination: its flows, each with the share of its shortest routes that one route is. */
  readonly #senders: Map<Flow, number>[];

  constructor(graph: LinkGraph, flows: readonly Flow[]) {
    this.graph = graph;
    this.#funnels = graph.distances.map((_, destination) => funnelTo(graph, destination));
    this.#senders = graph.distances.map(() => new Map());
    this.#recount(indices(this.#funnels.length));
    for (const flow of flows) this.#senders[flow.destination].set(flow, 1 / this.count(flow));
  }

  ban(turn: number): void {
    this.#banned.add(turn);
    this.#recount(this.#destinations());
  }

  /** The links with which a flow's routes start. */
  first(flow: Flow): number[] {
    const { closer, ways } = this.#funnels[flow.destination];
    return closer[this.graph.startOf(flow)].filter((link) => ways[link] > 0);
  }

  /** The links with which routes to the destination go on after this one. */
  after(link: number, destination: number): number[] {
    const { closer, ways } = this.#funnels[destination];
    return closer[this.graph.endOf(link)].filter(
      (next) => ways[next] > 0 && !this.#banned.has(this.graph.turn(link, next)),
    );
  }

  count(flow: Flow): number {
    const { ways } = this.#funnels[flow.destination];
    return sum(this.first(flow).map((link) => ways[link]));
  }

  /** One of a flow's routes, by its number below `count`. */
  route(flow: Flow, number: number): Route {
    const { ways } = this.#funnels[flow.destination];
    const route: number[] = [];
    let rest = number;
    for (let links = this.first(flow); links.length > 0; ) {
      let place = 0;
      while (place < links.length - 1 && rest >= ways[links[place]]) rest -= ways[links[place++]];
      route.push(links[place]);
      links = this.after(links[place], flow.destination);
    }
    return route;
  }

  /** Each turn that some route makes, with the adaptivity that the flows would lose with it. */
  turns(): Map<number, number> {
    const losses = new Map<number, number>();
    for (const destination of this.#destinations()) {
      const { links, ways } = this.#funnels[destination];
      const arriving = new Float64Array(ways.length);
      for (const [flow, share] of this.#senders[destination]) {
        for (const link of this.first(flow)) arriving[link] += share;
      }
      for (const link of links) {
        if (arriving[link] === 0) continue;
        for (const next of this.after(link, destination)) {
          const turn = this.graph.turn(link, next);
          arriving[next] += arriving[link];
          losses.set(turn, (losses.get(turn) ?? 0) + arriving[link] * ways[next]);
        }
      }
    }
    return losses;
  }

  #destinations(): number[] {
    return indices(this.#senders.length).filter((node) => this.#senders[node].size > 0);
  }

  #recount(destinations: readonly number[]): void {
    for (const destination of destinations) {
      const { links, ways } = this.#funnels[destination];
      for (const link of links.toReversed()) {
        const isLast = this.graph.distances[destination][this.graph.endOf(link)] === 0;
        ways[link] = isLast ? 1 : sum(this.after(link, destination).map((next) => ways[next]));
      }
    }
  }
}
