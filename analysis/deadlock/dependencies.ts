// The channel dependency graph: an edge from a to b if some packet can take b straight after a.
import { hasBit, indices, sum } from '../../design/numbers.ts';
import type { Channels } from '../channels.ts';
import type { RouteGraph } from '../route-graph.ts';
import { shortCycle } from './cycles.ts';

export class Dependencies {
  readonly #channels: Channels;
  /** For each set of VCs on which packets arrive, by link and next port: the VCs taken there. */
  readonly #onward = new Map<number, Int32Array>();

  constructor(channels: Channels) {
    this.#channels = channels;
  }

  add({ states, steps }: RouteGraph): void {
    const { ports, fromPort } = this.#channels;
    const { firstStep, endStep } = states;
    const { to, link, vcs } = steps;
    let arrivedOn = 0;
    let onward: Int32Array = new Int32Array(0);
    for (let step = 0; step < steps.length; step++) {
      if (vcs[step] !== arrivedOn) {
        arrivedOn = vcs[step];
        onward = this.#tableFor(arrivedOn);
      }
      const row = link[step] * ports;
      for (let next = firstStep[to[step]]; next < endStep[to[step]]; next++) {
        onward[row + fromPort[link[next]]] |= vcs[next];
      }
    }
  }

  #tableFor(vcs: number): Int32Array {
    const { links, ports } = this.#channels;
    const table = this.#onward.get(vcs) ?? new Int32Array(links * ports);
    this.#onward.set(vcs, table);
    return table;
  }

  /** The channels that a packet can take straight after this one. */
  after(channel: number): number[] {
    const channels = this.#channels;
    const [link, vc] = [channels.linkOf(channel), channels.vcOf(channel)];
    const tables = [...this.#onward].filter(([arrivedOn]) => hasBit(arrivedOn, vc));
    return indices(channels.ports).flatMap((port) => {
      const vcs = tables.reduce((all, [, table]) => all | table[link * channels.ports + port], 0);
      return channels.of(channels.linkAt(channels.toRouter[link], port), vcs);
    });
  }

  get count(): number {
    return sum(indices(this.#channels.count).map((from) => this.after(from).length));
  }

  cycle(): number[] | undefined {
    return shortCycle(indices(this.#channels.count), (channel) => this.after(channel));
  }
}
