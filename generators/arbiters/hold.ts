import { and, anyBit, mux, named, not, register, type Signal, when } from '../../hdl/index.ts';
import type { Arbiter, ArbiterPins } from './pins.ts';

/** Hides the other requests from an arbiter until its winner is served or withdraws. */
export function holding(arbiter: Arbiter, pins: ArbiterPins): Signal {
  const { request, advance } = pins;
  const held = register('held', request.width, { reset: 0, note: 'granted, and not yet served' });
  const holds = named('holds', anyBit(and(held, request)));
  const grant = arbiter({ ...pins, request: named('competing', mux(holds, held, request)) });
  held.next(when(not(advance), grant));
  return grant;
}
