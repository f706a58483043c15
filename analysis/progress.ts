// Whether packets get closer to delivery: the order of a route graph, and its distances.
import { NONE } from './channels.ts';
import type { RouteGraph } from './route-graph.ts';

/** For a state from which no steps lead to delivery. */
export const NEVER = 2 ** 30;

/** Scratch space that serves one destination after another. */
export class Progress {
  /** The states, each before all that it leads to. Those on or after a loop come last. */
  order = new Int32Array(0);
  /** The fewest steps from each state to delivery. */
  remaining = new Int32Array(0);
  /** A state that a packet can return to, or `NONE`. */
  looping = NONE;
  #unsorted = new Int32Array(0);

  sort(graph: RouteGraph): this {
    const { states, steps } = graph;
    if (this.order.length < states.length) {
      this.order = new Int32Array(states.router.length);
      this.remaining = new Int32Array(states.router.length);
      this.#unsorted = new Int32Array(states.router.length);
    }
    const { order } = this;
    const { firstStep, endStep } = states;
    const { to } = steps;
    // For each state, the steps into it from states that have no place in the order yet.
    const unsorted = this.#unsorted.fill(0, 0, states.length);
    for (let step = 0; step < steps.length; step++) unsorted[to[step]]++;
    let placed = 0;
    for (let state = 0; state < states.length; state++) {
      if (unsorted[state] === 0) order[placed++] = state;
    }
    for (let index = 0; index < placed; index++) {
      const state = order[index];
      for (let step = firstStep[state]; step < endStep[state]; step++) {
        if (--unsorted[to[step]] === 0) order[placed++] = to[step];
      }
    }
    this.looping = placed < states.length ? this.#placeLoops(graph, placed) : NONE;
    return this;
  }

  /** Appends the states that are left, and finds one that lies on a loop by walking backwards. */
  #placeLoops({ states, steps }: RouteGraph, placed: number): number {
    let end = placed;
    for (let state = 0; state < states.length; state++) {
      if (this.#unsorted[state] > 0) this.order[end++] = state;
    }
    const before = new Int32Array(states.length);
    for (let step = 0; step < steps.length; step++) {
      if (this.#unsorted[steps.from[step]] > 0) before[steps.to[step]] = steps.from[step];
    }
    let state = this.order[placed];
    for (let walked = placed; walked < end; walked++) state = before[state];
    return state;
  }

  /** Fills `remaining`, after `sort`. */
  measure({ states, steps, deadEnds }: RouteGraph): this {
    const { order, remaining } = this;
    const { firstStep, endStep } = states;
    for (let state = 0; state < states.length; state++) {
      remaining[state] = firstStep[state] === endStep[state] ? 0 : NEVER;
    }
    for (const { state } of deadEnds) remaining[state] = NEVER;
    let changed: boolean;
    do {
      changed = false;
      for (let index = states.length - 1; index >= 0; index--) {
        const state = order[index];
        for (let step = firstStep[state]; step < endStep[state]; step++) {
          const through = remaining[steps.to[step]] + 1;
          if (through >= remaining[state]) continue;
          remaining[state] = through;
          changed = true;
        }
      }
    } while (changed && this.looping !== NONE);
    return this;
  }
}
