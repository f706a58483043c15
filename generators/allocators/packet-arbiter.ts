// An arbiter that stays with a packet while it keeps moving. Packets then cross a link whole where
// they can, and hold VCs for less time.
import type { ArbiterChoice } from '../../design/blocks/arbiter.ts';
import { indices } from '../../design/numbers.ts';
import {
  and,
  anyBit,
  bit,
  bits,
  concat,
  delayed,
  HIGH,
  LOW,
  mux,
  named,
  not,
  or,
  register,
  type Signal,
  slice,
  when,
  wire,
} from '../../hdl/index.ts';
import { arbitrate } from '../arbiters/arbiter.ts';

export interface PacketArbiterPins {
  readonly request: Signal;
  /** For each requester, whether its flit ends a packet. */
  readonly last: Signal;
  /** The choice made in this cycle is final: its flit moves. */
  readonly accepted: Signal;
  /** See `ArbiterPins`. */
  readonly level?: Signal | undefined;
}

export interface PacketPick {
  /** One-hot, or zero. */
  readonly winner: Signal;
  /** Equal to `winner` at every requester and arbitrary elsewhere, so it can settle sooner. */
  readonly unbeaten: Signal;
}

function aroundArbiter(name: string, choice: ArbiterChoice, pins: PacketArbiterPins): PacketPick {
  const { request, last, accepted, level } = pins;
  const owner = register(`${name}_owner`, request.width, { reset: 0, note: 'is in mid-packet' });
  const continues = named(`${name}_continues`, anyBit(and(owner, request)));
  const advance = and(accepted, not(continues));
  const fresh = arbitrate(`${name}_arbiter`, choice, { request, advance, level });
  const winner = named(`${name}_winner`, mux(continues, owner, fresh));
  owner.next(when(accepted, and(winner, not(last))));
  return { winner, unbeaten: winner };
}

/**
 * The same behaviour for round robin, in two gates from request to winner. The order of every pair
 * of requesters is worked out from the last cycle's grant while the requests are still settling.
 */
function pairwiseRoundRobin(
  name: string,
  { request, last, accepted }: PacketArbiterPins,
): PacketPick {
  const inputs = indices(request.width);
  const winner = wire(`${name}_winner`, request.width);
  const won = delayed(`${name}_won`, when(accepted, winner), { reset: 0 });
  const ended = concat(bits(last).map((flag, input) => delayed(`${name}_ended${input}`, flag)));

  const before = register(`${name}_above_before`, request.width - 1, { reset: 0 });
  const aboveWon = concat(inputs.slice(1).map((input) => anyBit(slice(won, 0, input))));
  const above = named(`${name}_above`, mux(anyBit(won), aboveWon, before));
  before.next(above);
  const early = named(`${name}_early`, or(concat([LOW, above]), and(won, not(ended))));

  const beats = (a: number, b: number): Signal =>
    (a < b ? or : and)(bit(early, a), not(bit(early, b)));
  const isUnbeaten = (input: number): Signal => {
    const rivals = inputs.filter((rival) => rival !== input);
    return not(or(...rivals.map((rival) => and(bit(request, rival), beats(rival, input)))));
  };
  const unbeaten = named(`${name}_unbeaten`, concat(inputs.map(isUnbeaten)));
  winner.drive(and(request, unbeaten));
  return { winner, unbeaten };
}

/** Beyond this many requesters, comparing every pair costs more than it saves. */
const PAIRWISE_LIMIT = 8;

export function arbitratePackets(
  name: string,
  choice: ArbiterChoice,
  pins: PacketArbiterPins,
): PacketPick {
  const { request } = pins;
  if (request.width === 1) return { winner: request, unbeaten: HIGH };
  const isPairwise = choice.kind === 'round-robin' && request.width <= PAIRWISE_LIMIT;
  return isPairwise ? pairwiseRoundRobin(name, pins) : aroundArbiter(name, choice, pins);
}
