// Requests, grants and matchings as a grid: a row for each input, with a bit for each output.
import { indices } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import { bit, concat, LOW, named, type Signal } from '../../hdl/index.ts';

export type Grid = readonly Signal[];

export function column(grid: Grid, index: number): Signal {
  return concat(grid.map((row) => bit(row, index)));
}

export function transpose(grid: Grid): Signal[] {
  return indices(grid[0].width).map((index) => column(grid, index));
}

/** Names the rows `in0_name`, `in1_name` and so on. */
export function byInput(name: string, rows: Grid): Signal[] {
  return rows.map((row, input) => named(`in${input}_${name}`, row));
}

/** The places of a vector that can ever ask. An arbiter is built for those alone. */
export class Candidates {
  readonly places: readonly number[];
  readonly #width: number;

  constructor(places: readonly number[], width: number) {
    // No signal has zero bits, so a port that routing never uses keeps one that stays low.
    this.places = places.length > 0 ? places : [0];
    this.#width = width;
  }

  get count(): number {
    return this.places.length;
  }

  narrow(signal: Signal): Signal {
    if (this.count === this.#width) return signal;
    return concat(this.places.map((place) => bit(signal, place)));
  }

  widen(signal: Signal): Signal {
    if (this.count === this.#width) return signal;
    const spread: Signal[] = Array(this.#width).fill(LOW);
    for (const [index, place] of this.places.entries()) spread[place] = bit(signal, index);
    return concat(spread);
  }
}

export function inputsOf({ sources, ports }: AllocatorSpec, output: number): Candidates {
  return new Candidates(sources[output], ports);
}

export function outputsOf({ sources, ports }: AllocatorSpec, input: number): Candidates {
  const reached = indices(ports).filter((output) => sources[output].includes(input));
  return new Candidates(reached, ports);
}

/** One port's choice. `own` gives that port's part of any grid, with a bit for each candidate. */
export type Picker = (port: number, own: (grid: Grid) => Signal) => Signal;

/** Every output picks among its inputs. Gives the picks, as a grid. */
export function pickInputs(spec: AllocatorSpec, pick: Picker, name = 'pick'): Signal[] {
  const columns = indices(spec.ports).map((output) => {
    const inputs = inputsOf(spec, output);
    const picked = pick(output, (grid) => inputs.narrow(column(grid, output)));
    return inputs.widen(named(`out${output}_${name}`, picked));
  });
  return transpose(columns);
}

/** Every input picks among its outputs. Gives the picks, as a grid. */
export function pickOutputs(spec: AllocatorSpec, pick: Picker): Signal[] {
  return indices(spec.ports).map((input) => {
    const outputs = outputsOf(spec, input);
    const picked = pick(input, (grid) => outputs.narrow(grid[input]));
    return outputs.widen(named(`in${input}_pick`, picked));
  });
}

/** For each output, which of its sources is matched to it. */
export function selectsOf(spec: AllocatorSpec, matches: Grid): Signal[] {
  return transpose(matches).map((inputs, output) => inputsOf(spec, output).narrow(inputs));
}
