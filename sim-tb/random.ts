/** Spreads every bit of a word over all of its bits, one to one. */
export function mix(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  const second = Math.imul(first ^ (first >>> 15), 0x735a2d97);
  return second ^ (second >>> 15);
}

export class Random {
  #counter: number;

  constructor(seed: number) {
    this.#counter = mix(seed);
  }

  word(): number {
    this.#counter = (this.#counter + 0x9e3779b9) | 0;
    return mix(this.#counter);
  }

  below(count: number): number {
    return Math.floor(((this.word() >>> 0) / 2 ** 32) * count);
  }

  chance(probability: number): boolean {
    return this.word() >>> 0 < probability * 2 ** 32;
  }
}
