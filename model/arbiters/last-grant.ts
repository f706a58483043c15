import { type ArbiterBank, NONE, nextRequest, type Requests } from './bank.ts';

/** A round robin whose grant is a register, and so answers the previous cycle's requests. */
export class LastGrant implements ArbiterBank {
  readonly #lasts: Uint16Array;
  readonly #valid: Uint8Array;

  constructor(arbiters: number) {
    this.#lasts = new Uint16Array(arbiters);
    this.#valid = new Uint8Array(arbiters);
  }

  pick(arbiter: number): number {
    return this.#valid[arbiter] ? this.#lasts[arbiter] : NONE;
  }

  advance(arbiter: number, winner: number, requests: Requests): void {
    this.#search(arbiter, requests, winner + 1);
  }

  linger(arbiter: number, requests: Requests): void {
    this.#search(arbiter, requests, this.#lasts[arbiter] + (this.#valid[arbiter] ? 0 : 1));
  }

  #search(arbiter: number, requests: Requests, from: number): void {
    const next = nextRequest(requests, from);
    this.#valid[arbiter] = next === NONE ? 0 : 1;
    if (next !== NONE) this.#lasts[arbiter] = next;
  }
}
