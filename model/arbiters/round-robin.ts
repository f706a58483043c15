import { type ArbiterBank, firstRequest, NONE, type Requests } from './bank.ts';

/** Grants the first request at or after the head, cyclically. The head follows the last winner. */
export class RoundRobin implements ArbiterBank {
  readonly #heads: Uint16Array;

  constructor(arbiters: number) {
    this.#heads = new Uint16Array(arbiters);
  }

  pick(arbiter: number, requests: Requests): number {
    const winner = firstRequest(requests, this.#heads[arbiter]);
    return winner === NONE ? firstRequest(requests, 0) : winner;
  }

  advance(arbiter: number, winner: number): void {
    this.#heads[arbiter] = winner + 1;
  }
}
