// HARAQ's choice among the six channels of a double-Y router.
import { ESTIMATE_WIDTH } from '../../design/congestion/learning.ts';
import {
  and,
  bit,
  bits,
  concat,
  defineModule,
  lessThan,
  type Module,
  named,
  not,
  or,
  type Signal,
  split,
} from '../../hdl/index.ts';
import { comparedOnce } from '../routing/selections.ts';
import type { Column } from './table-shape.ts';

const ABOUT = `The free channel with the least estimate. A detour counts only if it promises less than \
every short way that the head may take, free or not.`;

export function leastEstimate(columns: readonly Column[]): Module {
  return defineModule('least_estimate', ABOUT, (io) => {
    const count = columns.length;
    const entries = split(io.input('estimates', count * ESTIMATE_WIDTH), ESTIMATE_WIDTH);
    const detour = io.input('detour', count);
    const wanted = io.input('wanted', count);
    const free = io.input('free', count);

    // With the detour bit lowest in the key, one comparison of each pair serves both rules.
    const keys = columns.map(({ name }, column) =>
      named(`${name}_key`, concat([bit(detour, column), entries[column]])),
    );
    const precedes = comparedOnce('', columns, (lower, higher) =>
      not(lessThan(keys[higher], keys[lower])),
    );
    const leads = (column: number, rivals: Signal): Signal =>
      and(
        ...bits(rivals).flatMap((isRival, rival) =>
          rival === column ? [] : [or(not(isRival), precedes(column, rival))],
        ),
      );

    const short = named('short_ways', and(wanted, not(detour)));
    const worthwhile = bits(detour).map((isDetour, column) =>
      or(not(isDetour), leads(column, short)),
    );
    const usable = named('usable', and(free, concat(worthwhile)));
    const chosen = bits(usable).map((isUsable, column) => and(isUsable, leads(column, usable)));
    io.output('chosen', concat(chosen), 'one-hot or zero');
  });
}
