// And-inverter graphs, as the AIGER format has them. A literal is twice a variable's number, plus
// one if it is inverted; variable 0 is the constant false.

export const UNKNOWN = 2;

export interface Latch {
  readonly literal: number;
  readonly next: number;
  /** 0, 1 or `UNKNOWN`. */
  readonly initial: number;
}

export type Gate = readonly [output: number, left: number, right: number];

export interface Aig {
  readonly variables: number;
  readonly inputs: readonly number[];
  readonly latches: readonly Latch[];
  /** Each comes after those that feed it. */
  readonly gates: readonly Gate[];
  /** Each named wire's literals, lowest bit first. A bit that nothing reads may be missing. */
  readonly wires: ReadonlyMap<string, readonly number[]>;
}

function parseWires(map: string): Map<string, number[]> {
  const wires = new Map<string, number[]>();
  for (const [, literal, index, name] of map.matchAll(/^wire (\d+) (\d+) (.+)$/gm)) {
    const literals = wires.get(name) ?? [];
    literals[Number(index)] = Number(literal);
    wires.set(name, literals);
  }
  return wires;
}

/** Reads the two files of Yosys's `write_aiger -ascii -vmap`. */
export function parseAig(ascii: string, map: string): Aig {
  const [header, ...lines] = ascii.split('\n');
  const [variables, inputCount, latchCount, outputCount, gateCount] = header
    .split(' ')
    .slice(1)
    .map(Number);
  const take = (count: number): number[][] =>
    lines.splice(0, count).map((line) => line.split(' ').map(Number));
  const inputs = take(inputCount).flat();
  const latches = take(latchCount).map(([literal, next, initial = 0]) => ({
    literal,
    next,
    initial: initial === literal ? UNKNOWN : initial,
  }));
  take(outputCount);
  const gates = take(gateCount).map(([output, left, right]): Gate => [output, left, right]);
  return { variables, inputs, latches, gates, wires: parseWires(map) };
}

/** The value of every variable in one cycle: 0, 1 or `UNKNOWN`. */
export type Frame = Uint8Array;

export function levelOf(frame: Frame, literal: number): number {
  const value = frame[literal >> 1];
  return value === UNKNOWN ? UNKNOWN : value ^ (literal & 1);
}

/** Three-valued simulation of one cycle, from a value for each latch and each input. */
export function evaluate(aig: Aig, state: readonly number[], inputs: readonly number[]): Frame {
  const frame = new Uint8Array(aig.variables + 1);
  for (const [index, literal] of aig.inputs.entries()) frame[literal >> 1] = inputs[index];
  for (const [index, { literal }] of aig.latches.entries()) frame[literal >> 1] = state[index];
  for (const [output, left, right] of aig.gates) {
    const [a, b] = [levelOf(frame, left), levelOf(frame, right)];
    frame[output >> 1] = a === 0 || b === 0 ? 0 : Math.max(a, b);
  }
  return frame;
}

export function nextState(aig: Aig, frame: Frame): number[] {
  return aig.latches.map(({ next }) => levelOf(frame, next));
}
