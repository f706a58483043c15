// Which clocks rise at the end of each step. A step is an instant at which any of them does.
import type { Random } from '../model/random.ts';
import type { DomainPins } from './pins.ts';
import type { Schedule } from './schedule.ts';

/** Relative frequencies, the main clock's first. The last one stands for all further clocks. */
export type Ratio = readonly number[];

const WIDEST_RATIO = 7;

/** Equal clocks, both extremes, two that slide slowly past each other, and a few in between. */
const USUAL_RATIOS: readonly Ratio[] = [
  [1, 1],
  [1, WIDEST_RATIO],
  [WIDEST_RATIO, 1],
  [31, 32],
  [2, 3],
  [5, 2],
];

class Clock {
  readonly pins: DomainPins;
  frequency = 1;
  /** The time of its next edge, in its own periods. */
  due = 0;
  /** Whether it has risen in the present round. */
  hasRisen = false;

  constructor(pins: DomainPins) {
    this.pins = pins;
  }

  /** Division rounds correctly, so edges that coincide get exactly the same time. */
  get nextEdge(): number {
    return this.due / this.frequency;
  }
}

export class Metronome {
  /** How often every clock has risen: the cycles of the slowest. */
  rounds = 0;
  readonly #clocks: readonly Clock[];
  readonly #random: Random;
  readonly #ratioAt: (step: number) => Ratio;
  #ratio: Ratio | undefined;

  /** Without a `ratio`, the frequencies change from phase to phase. */
  constructor(domains: readonly DomainPins[], schedule: Schedule, random: Random, ratio?: Ratio) {
    this.#clocks = domains.map((pins) => new Clock(pins));
    this.#random = random;
    const anyRatio = (): Ratio => domains.map(() => 1 + random.below(WIDEST_RATIO));
    this.#ratioAt = schedule.phases(ratio ? [ratio] : [...USUAL_RATIOS, anyRatio(), anyRatio()]);
  }

  /** Sets the clocks' pins for this step. */
  advance(step: number): void {
    const ratio = this.#ratioAt(step);
    if (ratio !== this.#ratio) this.#tune(ratio);
    let now = Infinity;
    for (const clock of this.#clocks) now = Math.min(now, clock.nextEdge);
    let endsRound = true;
    for (const clock of this.#clocks) {
      const rises = clock.nextEdge === now;
      clock.pins.rises = rises;
      if (rises) clock.due++;
      clock.hasRisen ||= rises;
      endsRound &&= clock.hasRisen;
    }
    if (!endsRound) return;
    this.rounds++;
    for (const clock of this.#clocks) clock.hasRisen = false;
  }

  /** Each clock starts either in phase, so that some edges coincide, or at a phase of its own. */
  #tune(ratio: Ratio): void {
    this.#ratio = ratio;
    for (const [index, clock] of this.#clocks.entries()) {
      clock.frequency = ratio[Math.min(index, ratio.length - 1)];
      clock.due = index === 0 || this.#random.chance(0.5) ? 0 : this.#random.fraction();
    }
  }
}
