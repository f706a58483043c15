// Arbiters that are told how congested each requester's upstream router is.
import { LEVEL_WIDTH } from '../../design/congestion/settings.ts';
import { indexWidth } from '../../design/numbers.ts';
import {
  and,
  anyBit,
  bit,
  bits,
  concat,
  equal,
  mux,
  named,
  register,
  type Signal,
  split,
  subtract,
  when,
  zeros,
} from '../../hdl/index.ts';
import { choose, encode } from '../parts/one-hot.ts';
import { thermometer } from '../parts/prefix.ts';
import { type ArbiterPins, isServed } from './pins.ts';
import { dualPath, indexAfter, ppe } from './ppe.ts';

function levelsOf({ request, level = zeros(request.width * LEVEL_WIDTH) }: ArbiterPins): Signal[] {
  return split(level, LEVEL_WIDTH);
}

/** Each bit of the levels, from the highest, thins the requests. Round robin settles what is left. */
export function cais(pins: ArbiterPins): Signal {
  const levels = levelsOf(pins);
  let leaders = pins.request;
  for (let place = LEVEL_WIDTH - 1; place >= 0; place--) {
    const hasPlace = concat(levels.map((level) => bit(level, place)));
    const higher = named(`with_bit${place}`, and(leaders, hasPlace));
    leaders = named(`leaders${place}`, mux(anyBit(higher), higher, leaders));
  }
  return ppe({ request: leaders, advance: pins.advance });
}

export function congestionWrr(pins: ArbiterPins): Signal {
  const { request } = pins;
  const head = register('head', indexWidth(request.width), { reset: 0, note: 'goes first' });
  const left = register('left', LEVEL_WIDTH, { reset: 0, note: "grants left in the head's turn" });
  const grant = dualPath('grant', request, thermometer('from_head', head, request.width));

  const winner = named('winner', encode(bits(grant)));
  const continues = named('continues', and(equal(winner, head), anyBit(left)));
  const due = named('due', mux(continues, left, choose(grant, levelsOf(pins))));
  const rest = named('rest', when(anyBit(due), subtract(due, 1)));
  const served = named('served', isServed(pins));
  head.next(mux(anyBit(rest), winner, indexAfter(grant)), served);
  left.next(rest, served);
  return grant;
}
