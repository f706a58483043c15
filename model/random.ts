import { mix } from '../design/numbers.ts';

function rotated(word: number, by: number): number {
  return (word << by) | (word >>> (32 - by));
}

/** Blackman and Vigna's xoshiro128**. Each seed has many streams, which are independent. */
export class Random {
  readonly #state: Int32Array;

  constructor(seed: number, stream = 0) {
    this.#state = Int32Array.from([1, 2, 3, 4], (place) =>
      mix(mix(mix(seed) + Math.imul(place, 0x9e3779b9)) + stream),
    );
  }

  word(): number {
    const state = this.#state;
    const result = Math.imul(rotated(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotated(state[3], 11);
    return result;
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    return (this.word() >>> 0) / 2 ** 32;
  }

  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** The failures before the first success, in trials that each succeed with this probability. */
  failures(probability: number): number {
    if (probability >= 1) return 0;
    return Math.floor(Math.log(1 - this.fraction()) / Math.log1p(-probability));
  }
}
