import { type ArbiterBank, nextRequest, type Requests } from './bank.ts';

/** Round robin whose head stays on a winner for as many grants as its weight. */
export class Weighted implements ArbiterBank {
  readonly #weights: readonly number[];
  readonly #heads: Uint16Array;
  /** The grants that the head has had in its turn. */
  readonly #counts: Uint8Array;

  constructor(arbiters: number, inputs: number, weights: readonly number[] = []) {
    this.#weights = Array.from({ length: inputs }, (_, input) => weights[input] ?? 1);
    this.#heads = new Uint16Array(arbiters);
    this.#counts = new Uint8Array(arbiters);
  }

  pick(arbiter: number, requests: Requests): number {
    return nextRequest(requests, this.#heads[arbiter]);
  }

  advance(arbiter: number, winner: number): void {
    const grants = winner === this.#heads[arbiter] ? this.#counts[arbiter] + 1 : 1;
    const isOver = grants === this.#weights[winner];
    this.#heads[arbiter] = isOver ? (winner + 1) % this.#weights.length : winner;
    this.#counts[arbiter] = isOver ? 0 : grants;
  }
}
