// The two ways to address a circular buffer's slots.
import { indexWidth, indices } from '../../design/numbers.ts';
import {
  add,
  and,
  anyBit,
  bit,
  bits,
  concat,
  equal,
  HIGH,
  LOW,
  memory,
  mux,
  named,
  not,
  type Register,
  register,
  rotateUp,
  type Signal,
  when,
  zeros,
} from '../../hdl/index.ts';
import { choose } from '../parts/one-hot.ts';

export interface Pointer {
  readonly now: Signal;
  /** The slot after that one. */
  readonly following: Signal;
  /** With this cycle's step taken. */
  readonly next: Signal;
}

export interface Write {
  readonly enable: Signal;
  readonly pointer: Signal;
  readonly data: Signal;
}

/** Gives the slot under `pointer` while `enable` is high, and zero otherwise. */
export type ReadPort = (pointer: Signal, enable?: Signal) => Signal;

export interface Slots {
  /** Starts at the first slot, moves on when `step` is high, and wraps after the last. */
  pointer(name: string, step: Signal): Pointer;
  /** The same as `pointer(...).now` in less area, for where a gate's delay does not matter. */
  compactPointer(name: string, step: Signal): Signal;
  same(a: Signal, b: Signal): Signal;
  store(name: string, write: Write): ReadPort;
}

function stepping(now: Register, following: Signal, step: Signal): Pointer {
  now.next(following, step);
  return { now, following, next: named(`${now.name}_next`, mux(step, following, now)) };
}

/** A Johnson counter has two states for each flip-flop, and two neighbouring bits tell each one. */
function johnsonPointer(name: string, depth: number, step: Signal): Signal {
  const code = register(`${name}_code`, depth / 2, { reset: 0, note: 'Johnson counter' });
  const ring = [...bits(code), ...bits(code).map(not)];
  const before = (index: number): Signal => ring[(index + depth - 1) % depth];
  code.next(concat(indices(code.width).map(before)), step);
  return named(name, concat(ring.map((own, index) => and(before(index), not(own)))));
}

/** Registers under a one-hot pointer, which needs no decoder to write or to read. */
export function registerSlots(depth: number): Slots {
  return {
    pointer(name, step) {
      if (depth === 1) return { now: HIGH, following: HIGH, next: HIGH };
      const now = register(name, depth, { reset: 1, note: 'one-hot' });
      return stepping(now, rotateUp(now), step);
    },
    compactPointer(name, step) {
      return depth % 2 === 0 ? johnsonPointer(name, depth, step) : this.pointer(name, step).now;
    },
    same: (a, b) => anyBit(and(a, b)),
    store(name, write) {
      const slots = indices(depth).map((index) => {
        const slot = register(`${name}${index}`, write.data.width);
        slot.next(write.data, and(write.enable, bit(write.pointer, index)));
        return slot;
      });
      return (pointer, enable = HIGH) => choose(when(enable, pointer), slots);
    },
  };
}

/** An array of two or more slots under a binary pointer. */
export function arraySlots(depth: number, style?: 'distributed'): Slots {
  return {
    pointer(name, step) {
      const now = register(name, indexWidth(depth), { reset: 0 });
      const wrapsByItself = depth === 2 ** now.width;
      const wraps = wrapsByItself ? LOW : equal(now, depth - 1);
      return stepping(now, mux(wraps, zeros(now.width), add(now, 1)), step);
    },
    compactPointer(name, step) {
      return this.pointer(name, step).now;
    },
    same: equal,
    store(name, { enable, pointer, data }) {
      const array = memory(name, { depth, style, write: { enable, address: pointer, data } });
      return (address, reading = HIGH) => when(reading, array.read(address));
    },
  };
}

/** Beyond this, one-hot pointers outweigh the decoders that they save. */
const ONE_HOT_LIMIT = 8;

export function slotsFor(depth: number): Slots {
  return depth <= ONE_HOT_LIMIT ? registerSlots(depth) : arraySlots(depth);
}
