// The programmable priority encoder of Gupta and McKeown, in its dual-path form.
import { indexWidth } from '../../design/numbers.ts';
import { and, bits, mux, named, register, rotateUp, type Signal } from '../../hdl/index.ts';
import { encode } from '../parts/one-hot.ts';
import { priorityEncoder, thermometer } from '../parts/prefix.ts';
import { type ArbiterPins, isServed } from './pins.ts';

/** The first request under the mask or, failing that, the first of all. */
export function dualPath(name: string, request: Signal, mask: Signal): Signal {
  const masked = priorityEncoder('masked', named('masked', and(request, mask)));
  const unmasked = priorityEncoder('unmasked', request);
  return named(name, mux(masked.any, masked.first, unmasked.first));
}

/** The binary index of the input after the winner. */
export function indexAfter(grant: Signal): Signal {
  return encode(bits(rotateUp(grant)));
}

export function ppe(pins: ArbiterPins): Signal {
  const { request } = pins;
  const head = register('head', indexWidth(request.width), { reset: 0, note: 'goes first' });
  const grant = dualPath('grant', request, thermometer('from_head', head, request.width));
  head.next(indexAfter(grant), isServed(pins));
  return grant;
}
