import { indices } from '../../design/numbers.ts';
import { and, bit, concat, named, not, or, type Signal } from '../../hdl/index.ts';
import { type Level, level } from './level.ts';

/** Each VC's count of credits, where one may be spent in the cycle in which it comes. */
export function creditCounts(slots: number, credit: Signal, spent: Signal, note: string): Level[] {
  return indices(credit.width).map((vc) =>
    level(`vc${vc}_credits`, {
      capacity: slots,
      start: 'full',
      // A credit that is spent as it comes is never counted, since the count may be zero.
      up: and(bit(credit, vc), not(bit(spent, vc))),
      down: and(bit(spent, vc), not(bit(credit, vc))),
      note,
    }),
  );
}

/** The VCs that have a credit by those counts, or get one in this cycle. */
export function promptCredits(slots: number, credit: Signal, spent: Signal, note: string): Signal {
  const counts = creditCounts(slots, credit, spent, note);
  return named('has_credit', or(credit, concat(counts.map(({ now }) => now.nonZero))));
}
