import { indexWidth } from '../../design/numbers.ts';
import {
  add,
  and,
  anyBit,
  bit,
  concat,
  equal,
  HIGH,
  lessThan,
  mux,
  named,
  not,
  or,
  register,
  repeat,
  type Signal,
  shiftDown,
  slice,
  when,
  xor,
} from '../../hdl/index.ts';

export interface Reading {
  readonly nonZero: Signal;
  readonly full: Signal;
}

export interface Level {
  /** As the cycle began. */
  readonly now: Reading;
  /** With this cycle's `up` and `down` counted. */
  readonly next: Reading;
  /** Whether the cycle began with that count or more, from 1 to the capacity. */
  atLeast(count: number): Signal;
}

export interface LevelOptions {
  readonly capacity: number;
  readonly start: 'empty' | 'full';
  readonly up: Signal;
  /** Never high while the count is zero, even together with `up`; but see `passThroughLevel`. */
  readonly down: Signal;
  readonly note: string;
}

/** Up to here a thermometer code is about as small as a binary count, and much faster. */
const THERMOMETER_LIMIT = 6;

function thermometer(name: string, { capacity, start, up, down, note }: LevelOptions): Level {
  const reset = start === 'full' ? 2 ** capacity - 1 : 0;
  const level = register(name, capacity, { reset, note: `${note}, as a thermometer` });
  const lowered = named(`${name}_lowered`, or(shiftDown(level), when(not(down), level)));
  const raised = slice(concat([HIGH, lowered]), 0, capacity);
  const next = named(`${name}_next`, or(lowered, when(up, raised)));
  level.next(next);
  const read = (code: Signal): Reading => ({
    nonZero: bit(code, 0),
    full: bit(code, capacity - 1),
  });
  return { now: read(level), next: read(next), atLeast: (count) => bit(level, count - 1) };
}

function binary(name: string, { capacity, start, up, down, note }: LevelOptions): Level {
  const width = indexWidth(capacity + 1);
  const count = register(name, width, { reset: start === 'full' ? capacity : 0, note });
  const changes = named(`${name}_changes`, xor(up, down));
  const plusOrMinusOne = concat([HIGH, repeat(down, width - 1)]);
  count.next(add(count, plusOrMinusOne), changes);
  const now = { nonZero: anyBit(count), full: equal(count, capacity) };
  // Comparing before the addition keeps the carry chain off the reader's path.
  const next = {
    nonZero: mux(changes, or(up, anyBit(shiftDown(count))), now.nonZero),
    full: mux(changes, and(up, equal(count, capacity - 1)), now.full),
  };
  return { now, next, atLeast: (least) => not(lessThan(count, least)) };
}

/** A count from 0 to `capacity`, such as a link's credits. */
export function level(name: string, options: LevelOptions): Level {
  return options.capacity <= THERMOMETER_LIMIT ? thermometer(name, options) : binary(name, options);
}

/** The same, where a `down` may take back the `up` of its own cycle while the count is zero. */
export function passThroughLevel(name: string, { up, down, ...options }: LevelOptions): Level {
  return level(name, { ...options, up: and(up, not(down)), down: and(down, not(up)) });
}
