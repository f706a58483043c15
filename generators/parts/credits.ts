import { indices } from '../../design/numbers.ts';
import { bit, concat, named, or, type Signal } from '../../hdl/index.ts';
import { type Level, passThroughLevel } from './level.ts';

/** Each VC's count of credits, where one may be spent in the cycle in which it comes. */
export function creditCounts(slots: number, credit: Signal, spent: Signal, note: string): Level[] {
  return indices(credit.width).map((vc) =>
    passThroughLevel(`vc${vc}_credits`, {
      capacity: slots,
      start: 'full',
      up: bit(credit, vc),
      down: bit(spent, vc),
      note,
    }),
  );
}

/** The VCs that have a credit by those counts, or get one in this cycle. */
export function promptCredits(slots: number, credit: Signal, spent: Signal, note: string): Signal {
  const counts = creditCounts(slots, credit, spent, note);
  return named('has_credit', or(credit, concat(counts.map(({ now }) => now.nonZero))));
}
