// Priority logic of logarithmic depth, for vectors of any width.
import {
  and,
  bit,
  bits,
  concat,
  HIGH,
  named,
  not,
  or,
  repeat,
  resize,
  type Signal,
  shiftUp,
  slice,
  when,
  zeros,
} from '../../hdl/index.ts';

/** Cuts a signal into groups of `size` bits, least significant first. The last may be short. */
export function groupsOf(signal: Signal, size: number): Signal[] {
  const groups: Signal[] = [];
  for (let start = 0; start < signal.width; start += size) {
    groups.push(slice(signal, start, Math.min(size, signal.width - start)));
  }
  return groups;
}

/** High from the lowest set bit upwards: a Sklansky prefix tree of ORs. */
export function fromLowest(name: string, signal: Signal): Signal {
  let prefix = signal;
  for (let half = 1; half < signal.width; half *= 2) {
    const intoUpperHalf = (block: Signal): Signal =>
      block.width <= half
        ? zeros(block.width)
        : concat([zeros(half), repeat(bit(block, half - 1), block.width - half)]);
    const carried = concat(groupsOf(prefix, 2 * half).map(intoUpperHalf));
    prefix = named(`${name}_or${2 * half}`, or(prefix, carried));
  }
  return prefix;
}

export interface Encoded {
  /** Only the lowest set bit. */
  readonly first: Signal;
  readonly any: Signal;
}

export function priorityEncoder(name: string, signal: Signal): Encoded {
  const prefix = fromLowest(name, signal);
  return {
    first: named(`${name}_first`, and(signal, not(shiftUp(prefix)))),
    any: bit(prefix, signal.width - 1),
  };
}

/** `width` bits, of which those from the binary `index` upwards are high. */
export function thermometer(name: string, index: Signal, width: number): Signal {
  const double = (code: Signal, digit: Signal): Signal => {
    const lower = when(not(digit), code);
    const upper = or(repeat(not(digit), code.width), code);
    const doubled = resize(concat([lower, upper]), Math.min(width, 2 * code.width));
    return named(doubled.width === width ? name : `${name}${doubled.width}`, doubled);
  };
  return bits(index).reduce(double, HIGH);
}

export function withoutLowest(name: string, signal: Signal): Signal {
  return named(name, and(signal, shiftUp(fromLowest(name, signal))));
}
