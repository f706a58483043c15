// The two ways to address a circular buffer's slots.
import { indexWidth, indices } from '../../design/numbers.ts';
import {
  add,
  and,
  bit,
  delayed,
  equal,
  HIGH,
  LOW,
  memory,
  mux,
  register,
  rotateUp,
  type Signal,
  when,
  zeros,
} from '../../hdl/index.ts';
import { choose } from '../parts/one-hot.ts';

export interface Write {
  readonly enable: Signal;
  readonly pointer: Signal;
  readonly data: Signal;
}

/** Gives the slot under `pointer` while `enable` is high, and zero otherwise. */
export type ReadPort = (pointer: Signal, enable?: Signal) => Signal;

export interface Slots {
  /** Starts at the first slot, moves on when `step` is high, and wraps after the last. */
  pointer(name: string, step: Signal): Signal;
  /** Where a pointer stood in the last cycle, if it moved at the end of it. */
  previous(name: string, pointer: Signal): Signal;
  store(name: string, write: Write): ReadPort;
}

/** Registers under a one-hot pointer, which needs no decoder to write or to read. */
export function registerSlots(depth: number): Slots {
  return {
    pointer(name, step) {
      if (depth === 1) return HIGH;
      const pointer = register(name, depth, { reset: 1, note: 'one-hot' });
      pointer.next(rotateUp(pointer), step);
      return pointer;
    },
    previous: (_name, pointer) => rotateUp(pointer, depth - 1),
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
export function arraySlots(depth: number): Slots {
  return {
    pointer(name, step) {
      const pointer = register(name, indexWidth(depth), { reset: 0 });
      const wrapsByItself = depth === 2 ** pointer.width;
      const wraps = wrapsByItself ? LOW : equal(pointer, depth - 1);
      pointer.next(mux(wraps, zeros(pointer.width), add(pointer, 1)), step);
      return pointer;
    },
    previous: (name, pointer) => delayed(name, pointer),
    store(name, { enable, pointer, data }) {
      const array = memory(name, { depth, write: { enable, address: pointer, data } });
      return (address, reading = HIGH) => when(reading, array.read(address));
    },
  };
}

/** Beyond this, one-hot pointers outweigh the decoders that they save. */
const ONE_HOT_LIMIT = 8;

export function slotsFor(depth: number): Slots {
  return depth <= ONE_HOT_LIMIT ? registerSlots(depth) : arraySlots(depth);
}
