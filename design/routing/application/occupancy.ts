// The loads and dependencies of the routes placed so far. Hops are given back in the reverse of the
// order in which they were taken.
import type { LinkGraph } from './link-graph.ts';

/** Rates that sum to the capacity must fit, whatever the rounding. */
export const SLACK = 1e-9;

export interface Step {
  /** The flow's number. */
  readonly flow: number;
  readonly rate: number;
  /** Absent at the first hop. */
  readonly from: number | undefined;
  readonly link: number;
}

export class Occupancy {
  readonly #capacity: number;
  readonly #loads: Float64Array;
  readonly #users: number[][];
  /** For each link, those that are taken straight after it, each with the first flow to do so. */
  readonly #followers: Map<number, number>[];

  constructor({ links }: LinkGraph, capacity: number) {
    this.#capacity = capacity + SLACK;
    this.#loads = new Float64Array(links.length);
    this.#users = links.map(() => []);
    this.#followers = links.map(() => new Map());
  }

  /** If the step would overload its link or close a cycle, the flows that are to blame. */
  blockers({ rate, from, link }: Step): readonly number[] | undefined {
    if (this.#loads[link] + rate > this.#capacity) return this.#users[link];
    if (from === undefined || this.#followers[from].has(link)) return undefined;
    return this.#chain(link, from);
  }

  /** Takes a step that has no blockers. The result gives it back. */
  take({ flow, rate, from, link }: Step): () => void {
    const load = this.#loads[link];
    const followers = from === undefined ? undefined : this.#followers[from];
    const isNew = followers?.has(link) === false;
    this.#loads[link] += rate;
    this.#users[link].push(flow);
    if (isNew) followers.set(link, flow);
    return () => {
      this.#loads[link] = load;
      this.#users[link].pop();
      if (isNew) followers.delete(link);
    };
  }

  /** The flows that make a shortest chain of dependencies from one link to another, if any do. */
  #chain(first: number, last: number): number[] | undefined {
    const reached = new Map([[first, { before: first, flow: -1 }]]);
    // A map's iterator also yields what is added on the way.
    for (const link of reached.keys()) {
      if (link === last) break;
      for (const [next, flow] of this.#followers[link]) {
        if (!reached.has(next)) reached.set(next, { before: link, flow });
      }
    }
    if (!reached.has(last)) return undefined;
    const flows: number[] = [];
    for (let at = reached.get(last); at && at.flow >= 0; at = reached.get(at.before)) {
      flows.push(at.flow);
    }
    return flows;
  }
}
