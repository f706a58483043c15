import { type ArbiterBank, noRequests } from './bank.ts';

/** A bank of arbiters of up to 32 inputs, asked with a mask that is not zero. */
export class MaskArbiters {
  readonly #bank: ArbiterBank;
  readonly #word = noRequests(32);

  constructor(bank: ArbiterBank) {
    this.#bank = bank;
  }

  pick(arbiter: number, asking: number): number {
    this.#word[0] = asking;
    return this.#bank.pick(arbiter, this.#word);
  }

  advance(arbiter: number, winner: number, asking: number): void {
    this.#word[0] = asking;
    this.#bank.advance(arbiter, winner, this.#word);
  }

  /** Picks, and advances whatever becomes of the pick. */
  serve(arbiter: number, asking: number): number {
    const winner = this.pick(arbiter, asking);
    this.#bank.advance(arbiter, winner, this.#word);
    return winner;
  }
}
