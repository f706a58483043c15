// The priority travels round a ring like a carry: X[i] = P[i] | ~R[i-1] & X[i-1].
// That loop is unrolled as a Kogge-Stone tree that wraps around.
import { and, named, not, or, register, rotateUp, type Signal } from '../../hdl/index.ts';
import { type ArbiterPins, isServed } from './pins.ts';

export function cyclicPrefix(pins: ArbiterPins): Signal {
  const { request } = pins;
  const head = register('head', request.width, { reset: 1, note: 'one-hot, and goes first' });
  let reached: Signal = head;
  let passes = named('passes1', not(rotateUp(request)));
  for (let distance = 1; distance < request.width; distance *= 2) {
    const carried = and(passes, rotateUp(reached, distance));
    reached = named(`reached${2 * distance}`, or(reached, carried));
    passes = named(`passes${2 * distance}`, and(passes, rotateUp(passes, distance)));
  }
  const grant = named('grant', and(request, reached));
  head.next(rotateUp(grant), isServed(pins));
  return grant;
}
