// A bench from the moment that reset ends: the problem as the model checker gets it.
import { RESET } from '../../hdl/names.ts';
import { type Aig, evaluate, type Frame, nextState, UNKNOWN } from './aig.ts';

/** Seven bits to a byte, lowest first, as binary AIGER writes the distance between literals. */
function pushNumber(bytes: number[], value: number): void {
  let rest = value;
  for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
}

/**
 * The reset is simulated here and not left to the solver, so that registers which
 * agree ever after also agree in the first state. Whatever it leaves unknown may be anything.
 */
export class Model {
  readonly aig: Aig;
  /** The last cycle of the reset. */
  readonly resetFrame: Frame;
  readonly #reset: number;
  readonly #start: readonly number[];
  /** The latches that start unknown. Each takes its first value from an extra input. */
  readonly #unknown: readonly number[];

  constructor(aig: Aig, resetCycles = 1) {
    this.aig = aig;
    this.#reset = aig.inputs.indexOf(aig.wires.get(RESET)?.[0] ?? -1);
    const inputs = aig.inputs.map((_, index) => (index === this.#reset ? 1 : UNKNOWN));
    const initial = aig.latches.map((latch) => latch.initial);
    this.resetFrame = evaluate(aig, initial, inputs);
    for (let cycle = 1; cycle < resetCycles; cycle++) {
      this.resetFrame = evaluate(aig, nextState(aig, this.resetFrame), inputs);
    }
    this.#start = nextState(aig, this.resetFrame);
    this.#unknown = this.#start.flatMap((value, latch) => (value === UNKNOWN ? [latch] : []));
  }

  literalsOf(wire: string): readonly number[] {
    const literals = this.aig.wires.get(wire);
    if (!literals) throw new Error(`the bench has no wire ${wire}`);
    return literals;
  }

  /** Binary AIGER with these outputs. ABC wants every latch to start at 0. */
  encode(outputs: readonly number[]): Buffer {
    const { inputs, latches, gates, variables } = this.aig;
    const inputCount = inputs.length + this.#unknown.length;
    const latchCount = latches.length + 1;
    const started = 2 * (inputCount + latchCount);
    const renamed = new Uint32Array(variables + 1);
    const rename = (literal: number): number => renamed[literal >> 1] ^ (literal & 1);
    const inverted = (latch: number): number => (this.#start[latch] === 1 ? 1 : 0);

    const bytes: number[] = [];
    let newest = started;
    const and = (left: number, right: number): number => {
      newest += 2;
      pushNumber(bytes, newest - Math.max(left, right));
      pushNumber(bytes, Math.abs(left - right));
      return newest;
    };

    for (const [index, literal] of inputs.entries()) {
      renamed[literal >> 1] = index === this.#reset ? 0 : 2 * (index + 1);
    }
    for (const [index, { literal }] of latches.entries()) {
      renamed[literal >> 1] = 2 * (inputCount + index + 1) + inverted(index);
    }
    for (const [index, latch] of this.#unknown.entries()) {
      const { literal } = latches[latch];
      const first = and(started ^ 1, 2 * (inputs.length + index + 1));
      renamed[literal >> 1] = and(first ^ 1, and(started, rename(literal)) ^ 1) ^ 1;
    }
    for (const [output, left, right] of gates) {
      renamed[output >> 1] = and(rename(left), rename(right));
    }

    const counts = [newest / 2, inputCount, latchCount, outputs.length, (newest - started) / 2];
    const nexts = latches.map(({ next }, index) => rename(next) ^ inverted(index));
    const lines = [`aig ${counts.join(' ')}`, ...nexts, 1, ...outputs.map(rename)];
    return Buffer.concat([Buffer.from(`${lines.join('\n')}\n`), Buffer.from(bytes)]);
  }

  /** The cycles after reset, given the inputs of the encoded model in each. */
  replay(stimulus: readonly (readonly number[])[]): Frame[] {
    let state = [...this.#start];
    for (const [index, latch] of this.#unknown.entries()) {
      state[latch] = stimulus[0][this.aig.inputs.length + index];
    }
    return stimulus.map((inputs) => {
      const released = inputs.map((value, index) => (index === this.#reset ? 0 : value));
      const frame = evaluate(this.aig, state, released);
      state = nextState(this.aig, frame);
      return frame;
    });
  }
}
