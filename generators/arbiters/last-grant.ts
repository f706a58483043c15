// The Fairisle switch's arbiter, whose state is its output: the index of the last winner.
import { indexWidth } from '../../design/numbers.ts';
import {
  and,
  anyBit,
  bits,
  concat,
  mux,
  named,
  not,
  register,
  type Signal,
  shiftUp,
  when,
} from '../../hdl/index.ts';
import { decode, encode } from '../parts/one-hot.ts';
import { thermometer } from '../parts/prefix.ts';
import type { ArbiterPins } from './pins.ts';
import { dualPath } from './ppe.ts';

export function lastGrant({ request, advance }: ArbiterPins): Signal {
  const inputs = request.width;
  const valid = register('valid', 1, { reset: 0, note: 'there was a request in the last cycle' });
  const asked = named('asked', anyBit(request));
  valid.next(asked);
  if (inputs === 1) return valid;

  const last = register('last', indexWidth(inputs), { reset: 0, note: 'the latest winner' });
  const fromLast = thermometer('from_last', last, inputs);
  const unserved = named('unserved', and(valid, not(advance)));
  const searchedFirst = named('searched_first', mux(unserved, fromLast, shiftUp(fromLast)));
  last.next(encode(bits(dualPath('winner', request, searchedFirst))), asked);
  return when(valid, concat(decode(last, inputs)));
}
