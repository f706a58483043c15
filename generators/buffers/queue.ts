import { and, named, not, or, register, type Signal } from '../../hdl/index.ts';
import type { Reading } from '../parts/level.ts';
import { type ReadPort, type Slots, slotsFor } from './slots.ts';

export interface QueueOptions {
  readonly depth: number;
  readonly push: Signal;
  readonly pop: Signal;
  readonly slots?: Slots;
}

/** A FIFO's bookkeeping. Its user never pushes when it is full, or pops when it is empty. */
export interface Queue extends Reading {
  readonly writePointer: Signal;
  readonly readPointer: Signal;
  /** The front of the queue as it is once this cycle's pop is done. */
  readonly afterPop: { readonly pointer: Signal; readonly nonZero: Signal };
  /** Keeps `data` with each entry. A queue can have several stores, read at different times. */
  store(name: string, data: Signal): ReadPort;
}

/** `prefix` starts every name, so it ends in `_` unless it is empty. */
export function queue(prefix: string, options: QueueOptions): Queue {
  const { depth, push, pop, slots = slotsFor(depth) } = options;
  const writePointer = slots.compactPointer(`${prefix}write_at`, push);
  const reading = slots.pointer(`${prefix}read_at`, pop);
  // Equal pointers mean empty or full, and this bit says which.
  const nonZero = register(`${prefix}has_entry`, 1, { reset: 0 });
  const empties = and(pop, slots.same(reading.following, writePointer));
  const remains = named(`${prefix}remains`, and(nonZero, not(empties)));
  nonZero.next(or(push, remains));
  return {
    nonZero,
    full: and(nonZero, slots.same(reading.now, writePointer)),
    writePointer,
    readPointer: reading.now,
    afterPop: { pointer: reading.next, nonZero: remains },
    store: (name, data) =>
      slots.store(prefix + name, { enable: push, pointer: writePointer, data }),
  };
}
