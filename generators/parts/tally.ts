// Counts as plain binary numbers, for logic that adds or sends them.
import { indexWidth } from '../../design/numbers.ts';
import {
  add,
  anyBit,
  named,
  or,
  register,
  repeat,
  resize,
  type Signal,
  shiftDown,
  subtract,
  zeros,
} from '../../hdl/index.ts';
import type { LevelOptions } from './level.ts';

export interface Tally {
  readonly now: Signal;
  /** With this cycle's `up` and `down` counted. */
  readonly next: Signal;
}

export function tally(name: string, { capacity, start, up, down, note }: LevelOptions): Tally {
  const width = indexWidth(capacity + 1);
  const now = register(name, width, { reset: start === 'full' ? capacity : 0, note });
  const next = named(`${name}_next`, subtract(add(now, resize(up, width)), resize(down, width)));
  now.next(next);
  return { now, next };
}

/** The sum, in a balanced tree of adders of this width. */
export function sumOf(terms: readonly Signal[], width: number): Signal {
  if (terms.length <= 1) return resize(terms[0] ?? zeros(width), width);
  const half = terms.length >> 1;
  return add(sumOf(terms.slice(0, half), width), sumOf(terms.slice(half), width));
}

/** The sum, or the highest value of this width if that is less. */
export function cappedSum(name: string, terms: readonly Signal[], width: number): Signal {
  const most = terms.reduce((all, term) => all + 2 ** term.width - 1, 0);
  const total = named(name, sumOf(terms, Math.max(width, indexWidth(most + 1))));
  return or(resize(total, width), repeat(anyBit(shiftDown(total, width)), width));
}
