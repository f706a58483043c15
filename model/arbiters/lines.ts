// Arbiters whose inputs stand in a line. Each input holds a ticket, and the lowest ticket is first.
import { isSet } from '../parts/bits.ts';
import { type ArbiterBank, firstRequest, NONE, type Requests } from './bank.ts';

const NO_TICKET = Number.POSITIVE_INFINITY;

/** The requester with the lowest ticket, and the lowest input among equals. */
function firstInLine(tickets: Float64Array, first: number, requests: Requests): number {
  let winner = firstRequest(requests, 0);
  for (let input = winner; input !== NONE; input = firstRequest(requests, input + 1)) {
    if (tickets[first + input] < tickets[first + winner]) winner = input;
  }
  return winner;
}

/** A served input goes to the end of the line. */
export class LeastRecentlyServed implements ArbiterBank {
  readonly #inputs: number;
  readonly #tickets: Float64Array;
  #issued = 0;

  constructor(arbiters: number, inputs: number) {
    this.#inputs = inputs;
    this.#tickets = new Float64Array(arbiters * inputs);
  }

  pick(arbiter: number, requests: Requests): number {
    return firstInLine(this.#tickets, arbiter * this.#inputs, requests);
  }

  advance(arbiter: number, winner: number): void {
    this.#tickets[arbiter * this.#inputs + winner] = ++this.#issued;
  }
}

/** An input joins the line when it requests, and leaves when it stops or is served. */
export class FirstComeFirstServed implements ArbiterBank {
  readonly #inputs: number;
  readonly #tickets: Float64Array;
  #issued = 0;

  constructor(arbiters: number, inputs: number) {
    this.#inputs = inputs;
    this.#tickets = new Float64Array(arbiters * inputs).fill(NO_TICKET);
  }

  pick(arbiter: number, requests: Requests): number {
    return firstInLine(this.#tickets, arbiter * this.#inputs, requests);
  }

  advance(arbiter: number, winner: number, requests: Requests): void {
    this.linger(arbiter, requests);
    this.#tickets[arbiter * this.#inputs + winner] = NO_TICKET;
  }

  linger(arbiter: number, requests: Requests): void {
    const first = arbiter * this.#inputs;
    const ticket = ++this.#issued;
    for (let input = 0; input < this.#inputs; input++) {
      const kept = Math.min(this.#tickets[first + input], ticket);
      this.#tickets[first + input] = isSet(requests, input) ? kept : NO_TICKET;
    }
  }
}
