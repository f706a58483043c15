// The frames that end in dead links.
import { NONE } from './channels.ts';
import type { Progress } from './progress.ts';
import { rounded } from './rounded.ts';
import type { RouteGraph } from './route-graph.ts';

export interface Pair {
  readonly source: number;
  readonly destination: number;
}

const MOST_LISTED = 100;
/** Only routes with loops need more than one pass. */
const SETTLED = 1e-9;

export class LossCounter {
  /** Ordered pairs of different nodes. */
  pairs = 0;
  /** Those for which some permitted route is drained. */
  lostPairs = 0;
  /** The first of them. */
  readonly listed: Pair[] = [];
  #lostShares = 0;

  /** The share of those pairs' frames that arrive, if heads split evenly among their ways. */
  get delivered(): number {
    return this.pairs === 0 ? 1 : rounded(1 - this.#lostShares / this.pairs);
  }

  /** Counts the one destination that the graph holds, after `progress` has sorted it. */
  add(destination: number, graph: RouteGraph, progress: Progress): void {
    const { entries } = graph;
    const risks = graph.drained.length > 0 ? risksOf(graph, progress) : undefined;
    for (let entry = 0; entry < entries.length; ) {
      const source = entries.source[entry];
      let risk = 0;
      for (; entry < entries.length && entries.source[entry] === source; entry++) {
        if (risks) risk = Math.max(risk, risks[entries.state[entry]]);
      }
      if (source !== destination) this.pairs++;
      if (risk === 0) continue;
      this.lostPairs++;
      this.#lostShares += risk;
      if (this.listed.length < MOST_LISTED) this.listed.push({ source, destination });
    }
  }
}

/** For each state, the chance that its packet will be drained. */
function risksOf(
  { states, steps, drained }: RouteGraph,
  { order, looping }: Progress,
): Float64Array {
  const risks = new Float64Array(states.length);
  for (const state of drained) risks[state] = 1;
  let isSettled: boolean;
  do {
    isSettled = true;
    for (let index = states.length - 1; index >= 0; index--) {
      const state = order[index];
      const [first, end] = [states.firstStep[state], states.endStep[state]];
      let risk = 0;
      for (let step = first; step < end; step++) risk += risks[steps.to[step]] / (end - first);
      if (risk <= risks[state]) continue;
      if (risks[state] === 0 || risk - risks[state] > SETTLED) isSettled = false;
      risks[state] = risk;
    }
  } while (!isSettled && looping !== NONE);
  return risks;
}
