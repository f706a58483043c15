import type { ArbiterChoice } from '../../design/blocks/arbiter.ts';
import { and, anyBit, HIGH, mux, named, not, type Signal } from '../../hdl/index.ts';
import { arbitrate } from '../arbiters/arbiter.ts';

export interface FavouringPins {
  readonly request: Signal;
  /** One of the requests, or zero. It wins, and leaves the arbiter alone. */
  readonly favourite: Signal;
  /** The pick is used, so the arbiter advances. Always, if absent. */
  readonly used?: Signal;
}

/** An arbiter that a favoured request bypasses. Gives the winner. */
export function arbitrateFavouring(
  name: string,
  choice: ArbiterChoice,
  { request, favourite, used = HIGH }: FavouringPins,
): Signal {
  if (request.width === 1) return request;
  const isDecided = named(`${name}_decided`, anyBit(favourite));
  const advance = and(used, not(isDecided));
  return mux(isDecided, favourite, arbitrate(`${name}_arbiter`, choice, { request, advance }));
}
