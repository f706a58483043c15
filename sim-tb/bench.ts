// What a block must provide to be run in lockstep. Both halves are made anew after each reset.

import type { Random } from '../model/random.ts';
import type { Pins } from './pins.ts';
import type { Schedule } from './schedule.ts';

export interface Setting {
  /** All zero at the start, but for the clocks and resets. */
  readonly pins: Pins;
  readonly random: Random;
  readonly schedule: Schedule;
  /** Whether this is the long part of the run, and not a burst that a reset cuts short. */
  readonly isMain: boolean;
  /** A steady load that the user chose in place of the phases. */
  readonly rate: number | undefined;
}

/** Stimulus and golden model. It never sees the Verilog, so it can run ahead of it. */
export interface Driver {
  /**
   * Sets this step's input pins, sets the output pins to the model's, and clocks the model in those
   * of `pins.domains` that rise. With one clock, a step is a cycle.
   */
  step(cycle: number): void;
  /** How much has been started and not finished. The drain lasts until this is zero. */
  outstanding?(): number;
}

/** A broken promise, seen on the Verilog's own pins. */
export class Violation extends Error {
  readonly port: string;
  readonly expected: string;
  readonly actual: string;

  constructor(port: string, expected: string, actual: string) {
    super(`${port}: expected ${expected}, but got ${actual}`);
    this.port = port;
    this.expected = expected;
    this.actual = actual;
  }
}

/** Holds the Verilog to the block's guarantees, with no model. It throws a `Violation`. */
export interface Scoreboard {
  /** The pins hold one step's inputs, and the Verilog's outputs. */
  observe(): void;
  /** After the drain. */
  finish?(): void;
}

export interface Bench<D> {
  driver(design: D, setting: Setting): Driver;
  scoreboard?(design: D, pins: Pins): Scoreboard;
}
