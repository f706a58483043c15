import { indices } from '../../design/numbers.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  LOW,
  named,
  not,
  or,
  register,
  type Signal,
} from '../../hdl/index.ts';
import type { ArbiterPins } from './arbiter.ts';

export function roundRobin({ request, advance }: ArbiterPins): Signal {
  const inputs = indices(request.width);
  const state = register('after_winner', request.width - 1, {
    reset: 0,
    note: 'inputs above the last winner',
  });
  const after = (i: number): Signal => (i === 0 ? LOW : bit(state, i - 1));
  const beats = (a: number, b: number): Signal =>
    a < b ? or(after(a), not(after(b))) : and(after(a), not(after(b)));
  const grant = named(
    'grant',
    concat(
      inputs.map((i) =>
        and(
          bit(request, i),
          not(or(...inputs.filter((j) => j !== i).map((j) => and(bit(request, j), beats(j, i))))),
        ),
      ),
    ),
  );
  state.next(
    concat(inputs.slice(1).map((i) => or(...indices(i).map((j) => bit(grant, j))))),
    and(advance, anyBit(request)),
  );
  return grant;
}
