import type { ArbiterChoice } from '../../design/blocks/arbiter.ts';
import { and, anyBit, mux, named, not, register, type Signal, when } from '../../hdl/index.ts';
import { arbitrate } from '../arbiters/arbiter.ts';

export interface PacketArbiterPins {
  readonly request: Signal;
  /** For each requester, whether its flit ends a packet. */
  readonly last: Signal;
  /** The choice made in this cycle is final: its flit moves. */
  readonly accepted: Signal;
}

/**
 * An arbiter that stays with a packet while it keeps moving. Packets then cross a link whole
 * where they can, and hold VCs for less time.
 */
export function arbitratePackets(
  name: string,
  choice: ArbiterChoice,
  pins: PacketArbiterPins,
): Signal {
  const { request, last, accepted } = pins;
  if (request.width === 1) return request;
  const owner = register(`${name}_owner`, request.width, {
    reset: 0,
    note: 'sent a flit in the last cycle, and has more',
  });
  const continues = named(`${name}_continues`, anyBit(and(owner, request)));
  const fresh = arbitrate(`${name}_arbiter`, choice, {
    request,
    advance: and(accepted, not(continues)),
  });
  const winner = named(`${name}_winner`, mux(continues, owner, fresh));
  owner.next(when(accepted, and(winner, not(last))));
  return winner;
}
