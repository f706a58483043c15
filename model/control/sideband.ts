import { mostStages } from '../../design/topologies/graph.ts';
import type { Topology } from '../../design/topologies/topology.ts';

const NO_LINK = -1;

/** One signal that every router sends out of the same port, through that link's registers. */
export class Sideband {
  /** By router: the one that sends to it, and the registers between them. */
  readonly #senders: Int32Array;
  readonly #stages: Int32Array;
  /** What each router sends in this cycle, sent in the last, and so on. */
  readonly #history: Int32Array[];

  /** `resetOf` gives the reset value of the registers on a sender's link. */
  constructor(topology: Topology, port: string, resetOf = (_sender: number): number => 0) {
    const { routers, links, ports } = topology;
    this.#senders = new Int32Array(routers).fill(NO_LINK);
    this.#stages = new Int32Array(routers);
    for (const { from, to, stages = 0 } of links) {
      if (ports[from.port].name !== port) continue;
      this.#senders[to.router] = from.router;
      this.#stages[to.router] = stages;
    }
    const afterReset = Int32Array.from({ length: routers }, (_, sender) => resetOf(sender));
    this.#history = Array.from({ length: mostStages(topology) + 1 }, () => afterReset.slice());
  }

  /** Starts a cycle, in which each router sends its entry of `values`. */
  send(values: ArrayLike<number>): void {
    this.#history.unshift(...this.#history.splice(-1));
    this.#history[0].set(values);
  }

  /** What comes in to this router in this cycle. */
  at(router: number): number {
    const sender = this.#senders[router];
    return sender === NO_LINK ? 0 : this.#history[this.#stages[router]][sender];
  }
}
