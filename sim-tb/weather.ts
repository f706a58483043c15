// The phases of traffic that every block with frames or packets goes through.

import type { Random } from '../model/random.ts';
import type { Setting } from './bench.ts';

export interface Weather {
  /** The share of cycles in which an unhindered sender has a frame under way. */
  readonly load: number;
  /** Frames have from one to this many beats. */
  readonly longest: number;
  /** Per cycle: the chance that a sender pauses within a frame, and that a receiver stalls. */
  readonly pause: number;
  readonly stall: number;
  /** Per frame: the chance that it is for the hot spot, for its own sender, and for any address. */
  readonly hot: number;
  readonly self: number;
  readonly stray: number;
  /** Whether receivers raise `tready` only once they see `tvalid`. */
  readonly coy: boolean;
  /** Whether the hot spot takes nothing at all. */
  readonly jammed: boolean;
  /** Whether inputs that must be ignored hold noise. */
  readonly noisy: boolean;
}

const CALM: Weather = {
  load: 1,
  longest: 7,
  pause: 0,
  stall: 0,
  hot: 0,
  self: 0,
  stray: 0,
  coy: false,
  jammed: false,
  noisy: false,
};

const DRAIN: Weather = { ...CALM, load: 0, longest: 1 };

const PHASES: readonly Weather[] = [
  { ...CALM, load: 0.1, self: 0.3, stray: 0.3, coy: true, noisy: true },
  { ...CALM },
  { ...CALM, longest: 1, stray: 0.2, stall: 0.1 },
  { ...CALM, longest: 40, pause: 0.1, stall: 0.2, noisy: true },
  { ...CALM, longest: 3, stall: 0.6, stray: 0.1, coy: true },
  { ...CALM, load: 0.6, pause: 0.5, stall: 0.3, self: 0.1, stray: 0.2, noisy: true },
  { ...CALM, longest: 3, hot: 0.8 },
  { ...CALM, longest: 4, hot: 0.4, jammed: true, noisy: true },
];

/** The weather as the cycles rise. */
export class Forecast {
  now: Weather = CALM;
  /** The receiver that the present phase picks on. */
  hotSpot = 0;
  isDraining = false;
  readonly #setting: Setting;
  readonly #receivers: number;
  readonly #maxFrame: number;
  readonly #phaseAt: (cycle: number) => Weather;

  constructor(setting: Setting, receivers: number, maxFrame = Infinity) {
    const { schedule, rate } = setting;
    this.#setting = setting;
    this.#receivers = receivers;
    this.#maxFrame = maxFrame;
    this.#phaseAt = schedule.phases(rate === undefined ? PHASES : [{ ...CALM, load: rate }]);
  }

  advance(cycle: number): void {
    this.isDraining = this.#setting.schedule.isDraining(cycle);
    const next = this.isDraining ? DRAIN : this.#phaseAt(cycle);
    if (next !== this.now) this.hotSpot = this.#setting.random.below(this.#receivers);
    this.now = next;
  }

  /** The beats of the frame that an idle sender starts in this cycle; zero if it starts none. */
  newFrame(random: Random): number {
    const { load } = this.now;
    const longest = Math.min(this.now.longest, this.#maxFrame);
    const mean = (longest + 1) / 2;
    return random.chance(load / (load + mean * (1 - load))) ? 1 + random.below(longest) : 0;
  }

  /** Whether a receiver can take something in this cycle. */
  isTaking(random: Random, receiver: number): boolean {
    const { jammed, stall } = this.now;
    return !(jammed && receiver === this.hotSpot) && (stall === 0 || !random.chance(stall));
  }
}
