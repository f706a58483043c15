// What it means to be first in, first out, whatever the storage inside.
import {
  add,
  and,
  anyBit,
  equal,
  mux,
  named,
  not,
  or,
  register,
  resize,
  type Signal,
  subtract,
  when,
  xor,
} from '../../../hdl/index.ts';
import type { Pins, Property } from '../checker.ts';
import { tally } from './logic.ts';

/** Counts what has gone in and not yet come out. */
export interface Occupancy {
  readonly count: Signal;
  readonly empty: Signal;
  readonly full: Signal;
}

export function occupancy(name: string, capacity: number, push: Signal, pop: Signal): Occupancy {
  const count = tally(name, capacity, push, pop);
  return { count, empty: not(anyBit(count)), full: equal(count, capacity) };
}

export interface Followed {
  /** The followed entry is now the oldest. */
  readonly isFirst: Signal;
  /** Given the value that each entry goes in with, gives the followed entry's. */
  remember(name: string, value: Signal): Signal;
}

/**
 * Follows one entry, of the solver's choice, by counting those ahead of it. An entry that is lost,
 * repeated, changed or overtaken puts a wrong value in the place of some followed one.
 */
export function follow(
  name: string,
  pins: Pins,
  { count, push, pop }: { count: Signal; push: Signal; pop: Signal },
): Followed {
  const begun = register(`${name}_begun`, 1, { reset: 0 });
  const begins = named(`${name}_begins`, and(push, not(begun), pins.anything('follow', 1)));
  begun.next(or(begun, begins));

  // Its place in the queue, from 1 at the front; 0 before it comes and after it leaves.
  const place = register(`${name}_place`, count.width, { reset: 0 });
  const step = (value: Signal, down: Signal): Signal => subtract(value, resize(down, count.width));
  const joined = add(step(count, pop), 1);
  place.next(mux(begins, joined, step(place, and(pop, anyBit(place)))));
  return {
    isFirst: equal(place, 1),
    remember(field, value) {
      const kept = register(`${name}_${field}`, value.width, { reset: 0 });
      kept.next(value, begins);
      return kept;
    },
  };
}

/** Bit by bit, so that the solver can see that one proof serves for all alike. */
export function wrongBits(due: Signal, actual: Signal, expected: Signal): Signal {
  return when(due, xor(actual, expected));
}

export function queueContents(valid: Signal, empty: Signal, wrong: Signal): Property[] {
  return [
    {
      name: 'no-loss',
      claim: 'An entry is on offer exactly while one has gone in and not come out',
      violated: xor(valid, not(empty)),
    },
    {
      name: 'in-order',
      claim: 'Entries come out unchanged, once each and in order',
      violated: wrong,
    },
  ];
}
