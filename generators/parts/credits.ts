import { indices } from '../../design/numbers.ts';
import { and, bit, concat, named, not, or, type Signal } from '../../hdl/index.ts';
import { level } from './level.ts';

/** The VCs that have a credit, where one may be spent in the cycle in which it comes. */
export function promptCredits(slots: number, credit: Signal, spent: Signal, note: string): Signal {
  const counters = indices(credit.width).map((vc) =>
    level(`vc${vc}_credits`, {
      capacity: slots,
      start: 'full',
      // A credit that is spent as it comes is never counted, since the count may be zero.
      up: and(bit(credit, vc), not(bit(spent, vc))),
      down: and(bit(spent, vc), not(bit(credit, vc))),
      note,
    }),
  );
  return named('has_credit', or(credit, concat(counters.map(({ now }) => now.nonZero))));
}
