import { indexWidth, lowBits } from '../numbers.ts';
import type { Routing } from './routing.ts';

/** The widest route that a flit can carry, so that it stays a small integer in the model. */
export const MAX_ROUTE_BITS = 30;

/**
 * The flit carries its route in `state`: one port number for each hop, the next in the low bits.
 * A number beyond the last port means the last port.
 */
export function carriedRoute(ports: number, hops: number, vcs: number): Routing {
  const portWidth = indexWidth(ports);
  return {
    name: 'carried',
    stateWidth: hops * portWidth,
    route: ({ state }) => [
      { port: Math.min(state & lowBits(portWidth), ports - 1), vcs: lowBits(vcs) },
    ],
    nextState: ({ state }) => state >>> portWidth,
    turns: () => lowBits(vcs),
  };
}
