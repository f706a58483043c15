import { and, anyBit, mux, named, not, register, type Signal, when } from '../../hdl/index.ts';
import type { Arbiter, ArbiterPins } from './pins.ts';

/** Hides the other requests from an arbiter until its winner is served or withdraws. */
export function holding(arbiter: Arbiter, { request, advance }: ArbiterPins): Signal {
  const held = register('held', request.width, { reset: 0, note: 'granted, and not yet served' });
  const holds = named('holds', anyBit(and(held, request)));
  const grant = arbiter({ request: named('competing', mux(holds, held, request)), advance });
  held.next(when(not(advance), grant));
  return grant;
}
