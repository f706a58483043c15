// What the property circuits share. They use no generator's parts, so no fault can be in both.
import { indexWidth, indices } from '../../../design/numbers.ts';
import {
  add,
  and,
  anyBit,
  bits,
  concat,
  HIGH,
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

export const differs = (left: Signal, right: Signal): Signal => anyBit(xor(left, right));

export const overlaps = (left: Signal, right: Signal): Signal => anyBit(and(left, right));

/** High when two or more bits are. */
export function several(signal: Signal): Signal {
  return overlaps(signal, subtract(signal, 1));
}

/** Any value with at most one bit set, from any value at all. */
export function atMostOne(signal: Signal): Signal {
  return and(signal, not(subtract(signal, 1)));
}

/** Zero if the index is `count` or more. */
export function toOneHot(name: string, index: Signal, count: number): Signal {
  let lines = HIGH;
  for (const [place, digit] of bits(index).entries()) {
    lines = named(`${name}_by${place}`, concat([when(not(digit), lines), when(digit, lines)]));
  }
  return named(name, resize(lines, count));
}

export function toIndex(name: string, oneHot: Signal): Signal {
  const lines = bits(oneHot);
  const digit = (place: number): Signal => or(...lines.filter((_, line) => (line >> place) & 1));
  return named(name, concat(indices(indexWidth(oneHot.width)).map(digit)));
}

/** A value that starts unknown and never changes, so that one proof covers every choice. */
export function anyConstant(name: string, width: number): Signal {
  const value = register(name, width);
  value.next(value);
  return value;
}

export function anyIndex(name: string, count: number): Signal {
  return anyConstant(name, indexWidth(count));
}

/** How many more `up` than `down` there have been before this cycle. It must stay within `most`. */
export function tally(name: string, most: number, up: Signal, down: Signal): Signal {
  const count = register(name, indexWidth(most + 1), { reset: 0 });
  count.next(subtract(add(count, resize(up, count.width)), resize(down, count.width)));
  return count;
}
