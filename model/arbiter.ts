// One arbiter at its pins.
import type { ArbiterDesign } from '../design/blocks/arbiter.ts';
import { ARBITERS } from '../design/catalog/arbiters.ts';
import { arbiterBank } from './arbiters/arbiter.ts';
import { type ArbiterBank, NONE, noRequests, type Requests } from './arbiters/bank.ts';
import { isSet, setBit } from './parts/bits.ts';

export class ArbiterModel {
  /** By input, for a kind that takes levels. */
  readonly levels: Uint8Array;
  readonly #bank: ArbiterBank;
  readonly #needsHolding: boolean;
  readonly #heldAlone: Requests;
  #held = NONE;

  /** As after reset. */
  constructor({ arbiter, inputs, hold }: Pick<ArbiterDesign, 'arbiter' | 'inputs' | 'hold'>) {
    this.levels = new Uint8Array(inputs);
    this.#bank = arbiterBank(arbiter, 1, inputs, (_, input) => this.levels[input]);
    this.#needsHolding = hold && !ARBITERS[arbiter.kind].alwaysHolds;
    this.#heldAlone = noRequests(inputs);
  }

  /** One cycle, and the clock edge that ends it. Gives the input that it granted, or `NONE`. */
  step(requests: Requests, advance: boolean): number {
    const seen = this.#competing(requests);
    const winner = this.#bank.pick(0, seen);
    if (advance && winner !== NONE) this.#bank.advance(0, winner, seen);
    else this.#bank.linger?.(0, seen);
    this.#held = this.#needsHolding && !advance ? winner : NONE;
    return winner;
  }

  #competing(requests: Requests): Requests {
    if (this.#held === NONE || !isSet(requests, this.#held)) return requests;
    this.#heldAlone.fill(0);
    setBit(this.#heldAlone, this.#held);
    return this.#heldAlone;
  }
}
