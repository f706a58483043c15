// Judges the Verilog's outputs, cycle by cycle: against the model, and on the scoreboard.

import { lowestBit } from '../design/numbers.ts';
import { type Scoreboard, Violation } from './bench.ts';
import { type Layout, Pins, type PlacedPort, wordsFor } from './pins.ts';
import type { Samples } from './simulators/simulator.ts';

export interface Mismatch {
  /** The first reset is cycle 0. */
  readonly cycle: number;
  readonly port: string;
  readonly expected: string;
  readonly actual: string;
  /** Which check failed. */
  readonly check: 'model' | 'scoreboard';
  /** The lowest bit of the port that differs from the model. */
  readonly bit?: number;
}

/** What the model did in some consecutive cycles. */
export interface Batch {
  readonly inputs: Int32Array;
  readonly outputs: Int32Array;
}

/** A port's value as a Verilog literal. */
function literal({ word, width }: PlacedPort, values: Int32Array, unknown?: Int32Array): string {
  let digits = '';
  for (let bit = 0; bit < width; bit += 4) {
    const digitOf = (words?: Int32Array): number =>
      ((words?.[word + (bit >> 5)] ?? 0) >>> bit) & 15;
    digits = (digitOf(unknown) === 0 ? digitOf(values).toString(16) : 'x') + digits;
  }
  return `${width}'h${digits}`;
}

export class Checker {
  /** Cycles that have passed. */
  cycles = 0;
  readonly #layout: Layout;
  readonly #pins: Pins;
  readonly #scoreboardFor: (pins: Pins) => Scoreboard | undefined;
  readonly #checksReset: boolean;
  #scoreboard: Scoreboard | undefined;
  #isRunning = false;
  readonly #batches: Batch[] = [];
  /** Cycles of the first batch that are done with. */
  #used = 0;

  /** `checksReset`: whether outputs must match in the first step of a reset, once the state is known. */
  constructor(
    layout: Layout,
    scoreboardFor: (pins: Pins) => Scoreboard | undefined,
    checksReset: boolean,
  ) {
    this.#layout = layout;
    this.#pins = new Pins(layout);
    this.#scoreboardFor = scoreboardFor;
    this.#checksReset = checksReset;
  }

  expect(batch: Batch): void {
    this.#batches.push(batch);
  }

  check(samples: Samples): Mismatch | undefined {
    const { inputs, outputs } = this.#layout;
    const pins = this.#pins;
    for (let at = 0; at < samples.values.length; at += outputs.words) {
      const [batch] = this.#batches;
      const cycle = this.#used++;
      pins.inputs.set(batch.inputs.subarray(cycle * inputs.words, this.#used * inputs.words));
      pins.outputs.set(samples.values.subarray(at, at + outputs.words));
      const expected = batch.outputs.subarray(cycle * outputs.words, this.#used * outputs.words);
      const unknown = samples.unknown?.subarray(at, at + outputs.words);

      const mismatch = this.#judge(expected, unknown);
      if (mismatch) return mismatch;
      this.cycles++;
      if (this.#used * inputs.words < batch.inputs.length) continue;
      this.#batches.shift();
      this.#used = 0;
    }
    return undefined;
  }

  finish(): Mismatch | undefined {
    return this.#score('finish');
  }

  #judge(expected: Int32Array, unknown?: Int32Array): Mismatch | undefined {
    const wasRunning = this.#isRunning;
    this.#isRunning = !this.#pins.isRestart;
    if (this.#isRunning) return this.#compare(expected, unknown) ?? this.#score('observe');
    this.#scoreboard = this.#scoreboardFor(this.#pins);
    return this.#checksReset && wasRunning ? this.#compare(expected, unknown) : undefined;
  }

  #compare(expected: Int32Array, unknown?: Int32Array): Mismatch | undefined {
    const actual = this.#pins.outputs;
    for (let word = 0; word < actual.length; word++) {
      const wrong = (actual[word] ^ expected[word]) | (unknown ? unknown[word] : 0);
      if (wrong === 0) continue;
      const { ports } = this.#layout.outputs;
      const [port] = ports.filter((placed) => word < placed.word + wordsFor(placed.width));
      return {
        cycle: this.cycles,
        port: port.name,
        expected: literal(port, expected),
        actual: literal(port, actual, unknown),
        check: 'model',
        bit: 32 * (word - port.word) + lowestBit(wrong),
      };
    }
    return undefined;
  }

  #score(step: keyof Scoreboard): Mismatch | undefined {
    try {
      this.#scoreboard?.[step]?.();
      return undefined;
    } catch (error) {
      if (!(error instanceof Violation)) throw error;
      const { port, expected, actual } = error;
      return { cycle: this.cycles, port, expected, actual, check: 'scoreboard' };
    }
  }
}
