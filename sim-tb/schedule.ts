import type { Random } from '../model/random.ts';

const SHORTEST_PHASE = 8;
const LONGEST_PHASE = 1000;

/** A run from one reset: traffic in phases, and then a drain. */
export class Schedule {
  readonly #busyCycles: number;
  readonly #random: Random;

  constructor(busyCycles: number, random: Random) {
    this.#busyCycles = busyCycles;
    this.#random = random;
  }

  /** From here on a driver starts nothing new, and lets all that it started finish. */
  isDraining(cycle: number): boolean {
    return cycle >= this.#busyCycles;
  }

  /**
   * Gives the phase for each cycle as the cycles rise. The phases come in shuffled rounds, each
   * short enough that even a brief run meets them all.
   */
  phases<Phase>(phases: readonly Phase[]): (cycle: number) => Phase {
    const share = Math.floor(this.#busyCycles / phases.length);
    const length = Math.min(Math.max(share, SHORTEST_PHASE), LONGEST_PHASE);
    const unused: Phase[] = [];
    let current = phases[0];
    let end = 0;
    return (cycle) => {
      if (cycle < end) return current;
      if (unused.length === 0) unused.push(...phases);
      [current] = unused.splice(this.#random.below(unused.length), 1);
      end = cycle + length;
      return current;
    };
  }
}
