import { register, rotateUp, type Signal } from '../../hdl/index.ts';
import { cyclicPriority } from '../parts/first-from.ts';
import { type ArbiterPins, isServed } from './pins.ts';

export function cyclicPrefix(pins: ArbiterPins): Signal {
  const { request } = pins;
  const head = register('head', request.width, { reset: 1, note: 'one-hot, and goes first' });
  const grant = cyclicPriority(request, head);
  head.next(rotateUp(grant), isServed(pins));
  return grant;
}
