import { indexWidth, indices } from '../../design/numbers.ts';
import {
  and,
  anyBit,
  bit,
  bits,
  concat,
  equal,
  not,
  or,
  type Signal,
  selectOneHot,
  slice,
} from '../../hdl/index.ts';

/** Only the lowest set bit. Each output has its own OR, which suits the few bits of a VC mask. */
export function lowestSet(signal: Signal): Signal {
  const isLowest = (index: number): Signal =>
    index === 0 ? bit(signal, 0) : and(bit(signal, index), not(anyBit(slice(signal, 0, index))));
  return concat(indices(signal.width).map(isLowest));
}

/** The index of the one signal that is high, or zero. */
export function encode(oneHot: readonly Signal[]): Signal {
  const hasPlace = (place: number): Signal => or(...oneHot.filter((_, i) => (i >> place) & 1));
  return concat(indices(indexWidth(oneHot.length)).map(hasPlace));
}

/** One signal for each value below `count`, high when the index has that value. */
export function decode(index: Signal, count: number): Signal[] {
  return indices(count).map((value) => equal(index, value));
}

/** The option that a one-hot vector names, or zero. */
export function choose(oneHot: Signal, options: readonly Signal[]): Signal {
  return selectOneHot(bits(oneHot), options);
}

/** Each signal, while none of the others is high. */
export function unopposed(signals: readonly Signal[]): Signal[] {
  return signals.map((signal, index) =>
    and(signal, not(or(...signals.filter((_, other) => other !== index)))),
  );
}
