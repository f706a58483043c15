import { and, anyBit, named, not, or, type Signal } from '../../hdl/index.ts';
import { type Level, level } from './level.ts';

/** Masks of VCs. At most one VC gains a thing in a cycle, and at most one loses one. */
export interface Holdings {
  readonly gains: Signal;
  readonly loses: Signal;
  readonly hasOne: Signal;
  readonly hasTwo: Signal;
}

/** Each VC has a place of its own. This counts what they hold beyond that, in shared places. */
export function sharedPlaces(name: string, capacity: number, holdings: Holdings): Level {
  const { gains, loses, hasOne, hasTwo } = holdings;
  const isOwnUsed = named(`${name}_needed`, or(hasTwo, and(hasOne, not(loses))));
  return level(name, {
    capacity,
    start: 'empty',
    up: anyBit(and(gains, isOwnUsed)),
    down: anyBit(and(loses, hasTwo)),
    note: 'shared places in use',
  });
}
