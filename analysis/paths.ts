// How many of the shortest paths a routing permits. A path is a sequence of links, whatever its VCs.
import { distancesFrom, neighbours } from '../design/topologies/graph.ts';
import type { Topology } from '../design/topologies/topology.ts';
import { NONE } from './channels.ts';
import type { RouteGraph } from './route-graph.ts';

export class PathCounter {
  /** Over all pairs of different nodes. */
  pairs = 0;
  shortest = 0;
  permitted = 0;
  /** The sum of each pair's permitted share. */
  shares = 0;

  readonly #topology: Topology;
  readonly #graph: RouteGraph;
  readonly #before: readonly (readonly number[])[];
  #distance: Int16Array = new Int16Array(0);
  #fromState = new Float64Array(0);
  readonly #fromSet = new Map<string, number>();

  constructor(topology: Topology, graph: RouteGraph) {
    this.#topology = topology;
    this.#graph = graph;
    this.#before = neighbours(topology, 'from');
  }

  /** Counts the paths to the one destination that the graph holds. `order` is its `Progress`. */
  add(destination: number, order: Int32Array): void {
    const { nodes } = this.#topology;
    const { states, entries } = this.#graph;
    const all = this.#shortestPathsTo(nodes[destination].router);
    if (this.#fromState.length < states.length) this.#fromState = new Float64Array(order.length);
    this.#fromState.fill(NONE, 0, states.length);
    this.#fromSet.clear();
    // The nearest states come first, which keeps the recursion shallow.
    for (let index = states.length - 1; index >= 0; index--) this.#fromOne(order[index]);

    for (let entry = 0; entry < entries.length; ) {
      const source = entries.source[entry];
      const starts: number[] = [];
      while (entry < entries.length && entries.source[entry] === source) {
        starts.push(entries.state[entry++]);
      }
      if (source === destination) continue;
      const permitted = this.#fromAny(starts);
      this.pairs++;
      this.shortest += all[nodes[source].router];
      this.permitted += permitted;
      this.shares += permitted / all[nodes[source].router];
    }
  }

  #shortestPathsTo(target: number): Float64Array {
    const distance = distancesFrom(target, this.#before);
    const paths = new Float64Array(distance.length);
    paths[target] = 1;
    const queue = [target];
    for (const router of queue) {
      for (const earlier of this.#before[router]) {
        if (distance[earlier] !== distance[router] + 1) continue;
        if (paths[earlier] === 0) queue.push(earlier);
        paths[earlier] += paths[router];
      }
    }
    this.#distance = distance;
    return paths;
  }

  #fromOne(state: number): number {
    if (this.#fromState[state] === NONE) this.#fromState[state] = this.#count([state]);
    return this.#fromState[state];
  }

  /** One path can leave a packet in any of several states, and must still count once. */
  #fromAny(states: readonly number[]): number {
    if (states.length === 1) return this.#fromOne(states[0]);
    const key = states.toSorted((a, b) => a - b).join();
    const paths = this.#fromSet.get(key) ?? this.#count(states);
    this.#fromSet.set(key, paths);
    return paths;
  }

  #count(from: readonly number[]): number {
    const { states, steps } = this.#graph;
    const distance = this.#distance[states.router[from[0]]];
    if (distance === 0) return 1;
    const links: number[] = [];
    const reached: number[][] = [];
    for (const state of from) {
      for (let step = states.firstStep[state]; step < states.endStep[state]; step++) {
        const next = steps.to[step];
        if (this.#distance[states.router[next]] !== distance - 1) continue;
        const index = links.indexOf(steps.link[step]);
        if (index < 0) {
          links.push(steps.link[step]);
          reached.push([next]);
        } else if (!reached[index].includes(next)) {
          reached[index].push(next);
        }
      }
    }
    let paths = 0;
    for (const next of reached) paths += this.#fromAny(next);
    return paths;
  }
}
