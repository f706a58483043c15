import { indices } from '../../design/numbers.ts';
import { bit, concat, named, or, type Signal } from '../../hdl/index.ts';
import { type Level, level, passThroughLevel } from './level.ts';

export interface CreditPins {
  readonly slots: number;
  /** Each has a bit for each VC. */
  readonly credit: Signal;
  readonly spent: Signal;
  readonly note?: string;
}

function countsBy(
  counter: typeof level,
  prefix: string,
  { slots, credit, spent, note = 'free slots downstream' }: CreditPins,
): Level[] {
  return indices(credit.width).map((vc) =>
    counter(`${prefix}vc${vc}_credits`, {
      capacity: slots,
      start: 'full',
      up: bit(credit, vc),
      down: bit(spent, vc),
      note,
    }),
  );
}

/** Each VC's count of credits. `prefix` starts every name, so it ends in `_` unless it is empty. */
export function creditCounts(prefix: string, pins: CreditPins): Level[] {
  return countsBy(level, prefix, pins);
}

/** The same, where a credit may be spent in the cycle in which it comes. */
export function promptCounts(pins: CreditPins): Level[] {
  return countsBy(passThroughLevel, '', pins);
}

/** The VCs that have a credit by those counts, or get one in this cycle. */
export function promptCredits(pins: CreditPins): Signal {
  const counts = promptCounts(pins);
  return named('has_credit', or(pins.credit, concat(counts.map(({ now }) => now.nonZero))));
}
