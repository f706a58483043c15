import { indexWidth } from '../../design/numbers.ts';
import {
  add,
  bits,
  constant,
  equal,
  mux,
  named,
  not,
  register,
  type Signal,
  when,
} from '../../hdl/index.ts';
import { choose, encode } from '../parts/one-hot.ts';
import { thermometer } from '../parts/prefix.ts';
import { type ArbiterPins, isServed } from './pins.ts';
import { dualPath, indexAfter } from './ppe.ts';

/** Round robin whose head stays on a winner for as many grants as its weight. */
export function weighted(pins: ArbiterPins, weights: readonly number[]): Signal {
  const { request } = pins;
  const head = register('head', indexWidth(request.width), { reset: 0, note: 'goes first' });
  const count = register('count', indexWidth(Math.max(...weights)), {
    reset: 0,
    note: "grants so far in the head's turn",
  });
  const grant = dualPath('grant', request, thermometer('from_head', head, request.width));

  const winner = named('winner', encode(bits(grant)));
  const earlier = named('earlier_grants', when(equal(winner, head), count));
  const lastCounts = weights.map((weight) => constant(weight - 1, count.width));
  const lastCount = named('last_count', choose(grant, lastCounts), "The winner's weight, less 1.");
  const turnEnds = named('turn_ends', equal(earlier, lastCount));
  const served = named('served', isServed(pins));
  head.next(mux(turnEnds, indexAfter(grant), winner), served);
  count.next(when(not(turnEnds), add(earlier, 1)), served);
  return grant;
}
