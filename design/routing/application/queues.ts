// Kiasari, Jantsch and Lu's estimate of how long packets wait in a wormhole network. Each output is a
// queue whose inputs have fixed priorities, and a packet holds it while it waits further on.
import { sum } from '../../numbers.ts';
import type { Terminal } from '../../topologies/topology.ts';
import type { Flow } from './flows.ts';
import type { LinkGraph, Route } from './link-graph.ts';

export interface Timing {
  readonly hopCycles: number;
  readonly bufferFlits: number;
  /** The coefficient of variation of the times between packets: 1 for Poisson arrivals. */
  readonly burstiness: number;
}

/** Those of the default router. */
export const USUAL_TIMING: Timing = { hopCycles: 2, bufferFlits: 4, burstiness: 1 };

/** The wait at a saturated output, for each flit per cycle: less load is still better there. */
const SATURATED_WAIT = 1000;

/** What rounding leaves of a rate that has been added and taken away. */
const RESIDUE = 1e-12;

export class Queues {
  readonly #graph: LinkGraph;
  readonly #timing: Timing;
  readonly #ports: number;
  readonly #packets: number;
  readonly #length: number;
  /** Where each output leads. An output is a router's number times its ports, plus the port. */
  readonly #ends: (Terminal | undefined)[] = [];
  /** By output and then input port: packets per cycle, and the cycles that each waits. */
  readonly #rates: Float64Array;
  readonly #waits: Float64Array;
  /** By output: the cycles for which a packet holds it, or 0 until that is worked out. */
  readonly #service: Float64Array;

  constructor(graph: LinkGraph, flows: readonly Flow[], timing: Timing) {
    const { routers, ports } = graph.topology;
    this.#graph = graph;
    this.#timing = timing;
    this.#ports = ports.length;
    this.#packets = sum(flows.map(({ packets }) => packets));
    this.#length = sum(flows.map(({ rate }) => rate)) / this.#packets;
    for (const { from, to } of graph.links) this.#ends[this.#outputAt(from)] = to;
    this.#service = new Float64Array(routers * ports.length);
    this.#rates = new Float64Array(this.#service.length * ports.length);
    this.#waits = new Float64Array(this.#rates.length);
  }

  /** Puts a flow on a route, or with a sign of −1 takes it off. No cycle may be closed. */
  add({ source, destination, packets }: Flow, route: Route, sign: 1 | -1): void {
    const { links, topology } = this.#graph;
    const inputs = [topology.nodes[source], ...route.map((link) => links[link].to)];
    const outputs = [...route.map((link) => links[link].from), topology.nodes[destination]];
    outputs.forEach((output, hop) => {
      this.#rates[this.#outputAt(output) * this.#ports + inputs[hop].port] += sign * packets;
    });
  }

  /** The cycles that a packet waits on its whole way, on average. */
  meanWait(): number {
    let total = 0;
    this.#service.fill(0);
    for (let turn = 0; turn < this.#rates.length; turn++) {
      if (this.#rates[turn] <= RESIDUE) continue;
      this.#solve(Math.floor(turn / this.#ports));
      total += this.#rates[turn] * this.#waits[turn];
    }
    return total === 0 ? 0 : total / this.#packets;
  }

  #outputAt({ router, port }: Terminal): number {
    return router * this.#ports + port;
  }

  /** The mean time for which a packet holds an output, and its squared coefficient of variation. */
  #holding(output: number): { mean: number; spread: number } {
    const end = this.#ends[output];
    if (!end) return { mean: this.#length, spread: 0 };
    const { hopCycles, bufferFlits } = this.#timing;
    let [packets, times, squares] = [0, 0, 0];
    for (let port = 0; port < this.#ports; port++) {
      const next = end.router * this.#ports + port;
      const turn = next * this.#ports + end.port;
      const rate = this.#rates[turn];
      if (rate <= RESIDUE) continue;
      this.#solve(next);
      const blocked = hopCycles + this.#waits[turn] + this.#service[next] - bufferFlits;
      const time = Math.max(this.#length, blocked);
      packets += rate;
      times += rate * time;
      squares += rate * time ** 2;
    }
    const mean = packets > 0 ? times / packets : this.#length;
    return { mean, spread: packets > 0 ? squares / packets / mean ** 2 - 1 : 0 };
  }

  #solve(output: number): void {
    if (this.#service[output] > 0) return;
    const { mean, spread } = this.#holding(output);
    this.#service[output] = mean;
    const first = output * this.#ports;
    const end = first + this.#ports;
    let packets = 0;
    for (let turn = first; turn < end; turn++) packets += this.#rates[turn];
    const saturated = SATURATED_WAIT * packets * this.#length;
    if (packets * mean >= 1) {
      this.#waits.fill(saturated, first, end);
      return;
    }
    const variation = (this.#timing.burstiness ** 2 + spread) / 2;
    let ahead = 0;
    for (let turn = first; turn < end; turn++) {
      const rate = this.#rates[turn];
      const wait =
        ahead <= RESIDUE ? (packets * mean) / (1 / mean - rate) : packets / (1 / mean - ahead) ** 2;
      this.#waits[turn] = Math.min(saturated, variation * wait);
      ahead += rate;
    }
  }
}
