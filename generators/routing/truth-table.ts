// A function that is given by its cases, as a sum of products.
import { indices, lowBits, setBits } from '../../design/numbers.ts';
import { and, HIGH, named, not, or, type Signal } from '../../hdl/index.ts';
import { type Cube, minimise, type Term } from './minimise.ts';

/** An input of the table that has one of a few values. */
export interface Variable {
  readonly size: number;
  /** High while it has this value. */
  is(value: number): Signal;
  /** Masks of values that cost the least logic to test for. */
  readonly cheap?: readonly number[];
}

/** Up to here a sum is one line of Verilog. Linters refuse a line of many thousands of terms. */
const TERMS_PER_LINE = 32;

function isAnyOf(variable: Variable, mask: number): Signal {
  const [inside, outside] = [mask, lowBits(variable.size) & ~mask].map(setBits);
  if (outside.length === 0) return HIGH;
  const anyOf = (values: number[]): Signal => or(...values.map((value) => variable.is(value)));
  return inside.length <= outside.length ? anyOf(inside) : not(anyOf(outside));
}

function sum(name: string, terms: readonly Signal[]): Signal {
  if (terms.length <= TERMS_PER_LINE) return named(name, or(...terms));
  const step = Math.ceil(
    terms.length / Math.min(TERMS_PER_LINE, Math.ceil(terms.length / TERMS_PER_LINE)),
  );
  const parts = indices(Math.ceil(terms.length / step)).map((part) =>
    sum(`${name}_${part}`, terms.slice(part * step, (part + 1) * step)),
  );
  return named(name, or(...parts));
}

/** Functions of the same variables. Those that come out equal are one signal. */
export class TruthTable {
  readonly #variables: readonly Variable[];
  readonly #sizes: readonly number[];
  readonly #built = new Map<string, Signal>();

  constructor(variables: readonly Variable[]) {
    this.#variables = variables;
    this.#sizes = variables.map(({ size }) => size);
  }

  /** A case in which every variable may have any value. */
  anyCase(): Cube {
    return Int32Array.from(this.#sizes, lowBits);
  }

  /** High in the `on` cases and low in the `off` ones. */
  signal(name: string, on: readonly Cube[], off: readonly Cube[]): Signal {
    const products = minimise(on, off, this.#sizes).map((term) => this.#cheapest(term));
    const key = products.map(String).sort().join(' ');
    const identity = `${products.length}: ${key}`;
    const signal =
      this.#built.get(identity) ??
      sum(
        name,
        products.map((masks) => and(...masks.map((mask, i) => isAnyOf(this.#variables[i], mask)))),
      );
    this.#built.set(identity, signal);
    return signal;
  }

  #cheapest({ widest, needed }: Term): number[] {
    return this.#variables.map(({ size, cheap = [] }, i) => {
      const fits = (mask: number): boolean =>
        (needed[i] & ~mask) === 0 && (mask & ~widest[i]) === 0;
      return [lowBits(size), ...cheap].find(fits) ?? needed[i];
    });
  }
}
