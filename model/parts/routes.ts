import type { Arrival, Hop, Routing } from '../../design/routing/routing.ts';

const SLOT_BITS = 18;
const KEY_WORDS = 4;
const PLACE = 0;
const INPUT = 1;
const STATE = 2;
const ROUTE = 3;

/**
 * Remembers what a routing function said, in a table of fixed size: an arrival has one slot, and
 * displaces whichever was there.
 */
export class RouteCache {
  readonly #routing: Routing;
  readonly #slots = new Int32Array(KEY_WORDS << SLOT_BITS);
  /** Every distinct answer. The first is never used, so that zero marks an empty slot. */
  readonly #routes: (readonly Hop[])[] = [[]];
  readonly #numbers = new Map<string, number>();

  constructor(routing: Routing) {
    this.#routing = routing;
  }

  route(arrival: Arrival): readonly Hop[] {
    const slots = this.#slots;
    const place = (arrival.router << 16) | arrival.destination;
    const input = (arrival.inPort << 5) | arrival.inVc;
    const mixed = Math.imul(place, 0x9e3779b1) + Math.imul(arrival.state, 0x85ebca6b);
    const slot = (Math.imul(mixed ^ input, 0xc2b2ae35) >>> (32 - SLOT_BITS)) * KEY_WORDS;
    const isKnown =
      slots[slot + ROUTE] !== 0 &&
      slots[slot + PLACE] === place &&
      slots[slot + INPUT] === input &&
      slots[slot + STATE] === arrival.state;
    if (!isKnown) {
      slots[slot + ROUTE] = this.#numberOf(this.#routing.route(arrival));
      slots[slot + PLACE] = place;
      slots[slot + INPUT] = input;
      slots[slot + STATE] = arrival.state;
    }
    return this.#routes[slots[slot + ROUTE]];
  }

  #numberOf(hops: readonly Hop[]): number {
    const key = JSON.stringify(hops);
    let number = this.#numbers.get(key);
    if (number === undefined) {
      number = this.#routes.push(hops) - 1;
      this.#numbers.set(key, number);
    }
    return number;
  }
}
