import { type ArbiterBank, nextRequest, type Requests } from './bank.ts';

/** Grants the first request at or after the head, cyclically. The head follows the last winner. */
export class RoundRobin implements ArbiterBank {
  private readonly heads: Uint16Array;

  constructor(arbiters: number) {
    this.heads = new Uint16Array(arbiters);
  }

  pick(arbiter: number, requests: Requests): number {
    return nextRequest(requests, this.heads[arbiter]);
  }

  advance(arbiter: number, winner: number): void {
    this.heads[arbiter] = winner + 1;
  }
}
