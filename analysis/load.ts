// The load on each link when every node sends one flit a cycle, spread evenly over all nodes.
// A head splits evenly among the ports that start its shortest permitted routes.
import { RowIndex } from './columns.ts';
import type { RouteGraph } from './route-graph.ts';

export class LoadCounter {
  /** By link, in flits per cycle. */
  readonly load: Float64Array;
  /** The most hops of any pair's shortest permitted route. */
  longest = 0;
  readonly #graph: RouteGraph;
  readonly #stepsByPort: Int32Array;

  constructor(graph: RouteGraph) {
    this.#graph = graph;
    this.load = new Float64Array(graph.channels.links);
    this.#stepsByPort = new Int32Array(graph.channels.ports);
  }

  /** Adds the traffic to the one destination that the graph holds, which all packets can reach. */
  add(remaining: Int32Array): void {
    const { states, entries } = this.#graph;
    const flow = new Float64Array(states.length);
    for (let entry = 0; entry < entries.length; entry++) {
      // Each source has equally many entries, so these shares add up to one flit a cycle.
      flow[entries.state[entry]] += 1 / entries.length;
      this.longest = Math.max(this.longest, remaining[entries.state[entry]]);
    }
    const { rows: nearestFirst } = new RowIndex(remaining, states.length, states.length);
    for (let index = states.length - 1; index >= 0; index--) {
      const state = nearestFirst[index];
      if (flow[state] > 0) this.#split(state, flow, remaining);
    }
  }

  #split(state: number, flow: Float64Array, remaining: Int32Array): void {
    const { states, steps, channels } = this.#graph;
    const { to, link } = steps;
    const first = states.firstStep[state];
    const end = states.endStep[state];
    const sharing = this.#stepsByPort;
    let ports = 0;
    for (let step = first; step < end; step++) sharing[channels.fromPort[link[step]]] = 0;
    for (let step = first; step < end; step++) {
      if (remaining[to[step]] >= remaining[state]) continue;
      if (sharing[channels.fromPort[link[step]]]++ === 0) ports++;
    }
    for (let step = first; step < end; step++) {
      if (remaining[to[step]] >= remaining[state]) continue;
      const share = flow[state] / ports / sharing[channels.fromPort[link[step]]];
      flow[to[step]] += share;
      this.load[link[step]] += share;
    }
  }
}
