// Which class of each node sends in a cycle: "Endpoints" in docs/classes.md.

import { lowestBit } from '../../design/numbers.ts';
import { NONE } from '../arbiters/bank.ts';

export class ClassTurns {
  readonly #hasPriority: boolean;
  /** By node: a mask of the classes that ask, and one of those above the last winner. */
  readonly #asking: Int32Array;
  readonly #favoured: Int32Array;
  /** The nodes at which some class asks. */
  readonly #busy: Int32Array;
  #busyCount = 0;

  constructor(nodes: number, hasPriority: boolean) {
    this.#hasPriority = hasPriority;
    this.#asking = new Int32Array(nodes);
    this.#favoured = new Int32Array(nodes);
    this.#busy = new Int32Array(nodes);
  }

  ask(endpoint: number): void {
    const node = endpoint % this.#asking.length;
    if (this.#asking[node] === 0) this.#busy[this.#busyCount++] = node;
    this.#asking[node] |= 1 << ((endpoint - node) / this.#asking.length);
  }

  /** Settles one node and gives its winning endpoint, or `NONE` once all are settled. */
  nextWinner(): number {
    if (this.#busyCount === 0) return NONE;
    const node = this.#busy[--this.#busyCount];
    const asking = this.#asking[node];
    const winner = lowestBit(asking & this.#favoured[node] || asking);
    this.#asking[node] = 0;
    if (!this.#hasPriority) this.#favoured[node] = -2 << winner;
    return winner * this.#asking.length + node;
  }
}
