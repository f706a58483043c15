// Bans turns until the permitted routes close no cycle of dependencies.
import type { Budget } from './budget.ts';
import type { LinkGraph, Routes } from './link-graph.ts';
import { PermittedRoutes } from './permitted-routes.ts';

/** Picks a turn to ban, given those that may go from each of some cycles, shortest cycle first. */
export type Breaker = (cycles: readonly number[][], losses: ReadonlyMap<number, number>) => number;

function least(turns: Iterable<number>, score: (turn: number) => number): number {
  return [...turns].reduce((best, turn) => (score(turn) < score(best) ? turn : best));
}

/** APSRA's choice: the turn of one cycle that costs the flows the least adaptivity. */
export const leastMissed: Breaker = ([cycle], losses) =>
  least(cycle, (turn) => losses.get(turn) ?? 0);

/** LAR's choice: the turn that is on the most cycles. */
export const mostCyclic: Breaker = (cycles) => {
  const counts = new Map<number, number>();
  for (const turn of cycles.flat()) counts.set(turn, (counts.get(turn) ?? 0) + 1);
  return least(counts.keys(), (turn) => -(counts.get(turn) ?? 0));
};

const MOST_CYCLES = 256;

/** The turns of the cycles that one depth-first search closes. There are none only if none exist. */
function someCycles(graph: LinkGraph, turns: ReadonlyMap<number, unknown>): number[][] {
  const untried = graph.links.map((_, link) =>
    graph.leaving[graph.endOf(link)].filter((next) => turns.has(graph.turn(link, next))),
  );
  const cycles: number[][] = [];
  for (const root of untried.keys()) {
    const path = [root];
    while (path.length > 0 && cycles.length < MOST_CYCLES) {
      const next = untried[path[path.length - 1]].shift();
      if (next === undefined) path.pop();
      else if (!path.includes(next)) path.push(next);
      else cycles.push(graph.turnsOf([...path.slice(path.indexOf(next)), next]));
    }
  }
  return cycles.sort((a, b) => a.length - b.length);
}

/**
 * `kept` has a shortest route for each flow, and closes no cycle. Its turns are never banned, so each
 * cycle has a turn that can go, and no flow is ever left without a route.
 */
export function withoutCycles(
  graph: LinkGraph,
  kept: Routes,
  choose: Breaker,
  budget: Budget,
): PermittedRoutes {
  const permitted = new PermittedRoutes(graph, [...kept.keys()]);
  const needed = new Set([...kept.values()].flatMap((route) => graph.turnsOf(route)));
  for (let bans = 0; ; bans++) {
    const losses = permitted.turns();
    const cycles = someCycles(graph, losses);
    if (cycles.length === 0) return permitted;
    budget.step(() => `banned ${bans} turns, and cycles remain`);
    const spare = cycles.map((cycle) => cycle.filter((turn) => !needed.has(turn)));
    permitted.ban(choose(spare, losses));
  }
}
