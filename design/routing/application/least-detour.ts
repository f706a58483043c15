// One route for each flow, with no link overloaded, no cycle of dependencies, and the least sum of
// rate times extra hops. The search is branch and bound. A flow that finds no route sends it straight
// back to the latest flow that was in the way, as trying others in between could not help.
import { sum } from '../../numbers.ts';
import { UNREACHABLE } from '../../topologies/graph.ts';
import { defaultTable } from '../algorithms/table.ts';
import type { Budget } from './budget.ts';
import type { Flow } from './flows.ts';
import type { LinkGraph, Route, Routes } from './link-graph.ts';
import { Occupancy, SLACK } from './occupancy.ts';

export interface Limits {
  /** Flits per cycle on a link. */
  readonly capacity: number;
  /** Hops by which a route may exceed a shortest one. */
  readonly detour: number;
}

export interface Solution {
  readonly routes: Routes;
  /** The sum of rate times extra hops. */
  readonly cost: number;
}

/** Hops to try in search of better routes, once some are known. */
const PATIENCE = 200_000;

/** A flow's place in the search. */
interface Level {
  readonly index: number;
  readonly flow: Flow;
  readonly route: number[];
  /** Earlier flows that have been in its way, or in that of a later flow that came back to it. */
  readonly blamed: Set<number>;
  /** That of its own route and all earlier ones. */
  cost: number;
}

/** The routes of `--routing table`, if they keep to the limits. They are a bound to start from. */
function usualSolution(
  graph: LinkGraph,
  flows: readonly Flow[],
  limits: Limits,
): Solution | undefined {
  const table = defaultTable(graph.topology);
  const occupancy = new Occupancy(graph, limits.capacity);
  const routes = new Map<Flow, Route>();
  for (const [index, flow] of flows.entries()) {
    const route: number[] = [];
    for (let router = graph.startOf(flow); graph.distances[flow.destination][router] !== 0; ) {
      const port = table[flow.destination].get(router);
      const link = graph.leaving[router].find((way) => graph.links[way].from.port === port);
      if (link === undefined) return undefined;
      const step = { flow: index, rate: flow.rate, from: route.at(-1), link };
      if (occupancy.blockers(step)) return undefined;
      occupancy.take(step);
      route.push(link);
      router = graph.endOf(link);
    }
    if (route.length > graph.shortest(flow) + limits.detour) return undefined;
    routes.set(flow, route);
  }
  const costs = [...routes].map(
    ([flow, { length }]) => flow.rate * (length - graph.shortest(flow)),
  );
  return { routes, cost: sum(costs) };
}

class Search {
  best: Solution | undefined;
  readonly #graph: LinkGraph;
  readonly #flows: readonly Flow[];
  readonly #limits: Limits;
  readonly #budget: Budget;
  readonly #occupancy: Occupancy;
  readonly #levels: Level[] = [];
  /** For each level: each `next` puts its flow on another route. */
  readonly #placements: Generator<void>[] = [];
  #patience = PATIENCE;
  #mostPlaced = 0;

  constructor(graph: LinkGraph, flows: readonly Flow[], limits: Limits, budget: Budget) {
    this.#graph = graph;
    this.#flows = flows.toSorted(
      (a, b) => b.rate - a.rate || graph.shortest(a) - graph.shortest(b),
    );
    this.#limits = limits;
    this.#budget = budget;
    this.#occupancy = new Occupancy(graph, limits.capacity);
    this.best = usualSolution(graph, flows, limits);
  }

  get isCutShort(): boolean {
    return this.#patience <= 0;
  }

  run(): void {
    if (this.best?.cost !== 0) this.#descend();
    while (this.#levels.length > 0 && !this.isCutShort) {
      const last = this.#levels.length - 1;
      if (this.#placements[last].next().done) this.#retreat([...this.#levels[last].blamed]);
      else if (last + 1 < this.#flows.length) this.#descend();
      else {
        const routes = new Map(this.#levels.map(({ flow, route }) => [flow, [...route]]));
        this.best = { routes, cost: this.#levels[last].cost };
        this.#retreat(this.#detoured());
      }
    }
  }

  readonly #doing = (): string =>
    this.best
      ? 'found routes, but not yet the shortest'
      : `routed at most ${this.#mostPlaced} of ${this.#flows.length} flows`;

  #descend(): void {
    const index = this.#levels.length;
    const cost = this.#levels.at(-1)?.cost ?? 0;
    const level: Level = { index, flow: this.#flows[index], route: [], blamed: new Set(), cost };
    this.#levels.push(level);
    this.#placements.push(this.#place(level));
    this.#mostPlaced = Math.max(this.#mostPlaced, index);
  }

  /** Takes up every route after that of the latest culprit, which inherits the others. */
  #retreat(culprits: readonly number[]): void {
    const latest = culprits.reduce((a, b) => Math.max(a, b), -1);
    this.#levels.length = latest + 1;
    while (this.#placements.length > latest + 1) this.#placements.pop()?.return(undefined);
    if (latest >= 0) this.#blame(this.#levels[latest], culprits);
  }

  #blame({ index, blamed }: Level, culprits: readonly number[]): void {
    for (const culprit of culprits) if (culprit < index) blamed.add(culprit);
  }

  #detoured(): number[] {
    const costBefore = (index: number): number => this.#levels[index - 1]?.cost ?? 0;
    return this.#levels
      .filter(({ index, cost }) => cost > costBefore(index))
      .map(({ index }) => index);
  }

  /** Shortest routes first, for as long as they could be part of a better solution. */
  *#place(level: Level): Generator<void> {
    const { flow, cost: before } = level;
    const isTooDear = (): boolean => level.cost >= (this.best?.cost ?? Infinity) - SLACK;
    for (let detour = 0; detour <= this.#limits.detour; detour++) {
      level.cost = before + flow.rate * detour;
      if (isTooDear()) break;
      const hops = this.#graph.shortest(flow) + detour;
      for (const _ of this.#walk(level, this.#graph.startOf(flow), hops)) {
        yield;
        if (isTooDear()) break;
      }
    }
    if (isTooDear()) this.#blame(level, this.#detoured());
  }

  /** Ends the level's route in just so many more hops, in each way that meets no router twice. */
  *#walk(level: Level, router: number, hops: number): Generator<void> {
    const { index, flow, route } = level;
    const { links, leaving, distances } = this.#graph;
    const distance = distances[flow.destination];
    if (distance[router] === 0) {
      if (hops === 0) yield;
      return;
    }
    for (const link of leaving[router]) {
      const next = this.#graph.endOf(link);
      if (distance[next] === UNREACHABLE || distance[next] >= hops) continue;
      if (route.some((taken) => links[taken].from.router === next)) continue;
      if (this.best && --this.#patience <= 0) return;
      this.#budget.step(this.#doing);
      const step = { flow: index, rate: flow.rate, from: route.at(-1), link };
      const blockers = this.#occupancy.blockers(step);
      if (blockers) {
        this.#blame(level, blockers);
        continue;
      }
      const giveBack = this.#occupancy.take(step);
      route.push(link);
      try {
        yield* this.#walk(level, next, hops - 1);
      } finally {
        route.pop();
        giveBack();
      }
    }
  }
}

/** Nothing, only if no routes within the limits exist. */
export function leastDetour(
  graph: LinkGraph,
  flows: readonly Flow[],
  limits: Limits,
  budget: Budget,
): Solution | undefined {
  const search = new Search(graph, flows, limits, budget);
  search.run();
  if (search.isCutShort) budget.remark('routes with fewer detours than these may exist.');
  return search.best;
}
