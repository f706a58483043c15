// The reference round robin, and the three property sets of Li, Zeng, Hung and Song.
import { indexWidth } from '../../../design/numbers.ts';
import {
  add,
  and,
  anyBit,
  bits,
  concat,
  constant,
  delayed,
  LOW,
  lessThan,
  mux,
  named,
  not,
  or,
  register,
  resize,
  rotateUp,
  type Signal,
  subtract,
  when,
  wire,
} from '../../../hdl/index.ts';
import type { Pins } from '../checker.ts';
import { differs, overlaps, toIndex, toOneHot } from './logic.ts';

/** What an arbiter is asked and what it answers, in one cycle. */
export interface Round {
  readonly request: Signal;
  readonly advance: Signal;
  readonly grant: Signal;
}

/** The inputs met on the way up from `from` to `to`, wrapping. `to` is not among them. */
function between(name: string, from: Signal, to: Signal): Signal {
  const [starts, stops] = [bits(from), bits(to)];
  let inside = LOW;
  const lap = (label: string): Signal[] =>
    starts.map((start, input) => {
      inside = named(`${name}_${label}${input}`, and(or(inside, start), not(stops[input])));
      return inside;
    });
  // The first lap finds whether the way wraps, which breaks the ring.
  lap('first_lap');
  return named(name, concat(lap('second_lap')));
}

/** The input that goes first: 0 after reset, and then the one after each that is served. */
function headOf(name: string, served: Signal): Signal {
  const index = register(`${name}_index`, indexWidth(served.width), { reset: 0 });
  index.next(toIndex(`${name}_next`, rotateUp(served)), anyBit(served));
  return toOneHot(name, index, served.width);
}

/** The request as an arbiter with `--hold` takes it: only an unserved winner's, while that lasts. */
export function heldRequest(name: string, { request, advance, grant }: Round): Signal {
  const held = delayed(`${name}_winner`, when(not(advance), grant), { reset: 0 });
  return named(name, mux(overlaps(held, request), held, request));
}

export interface Reference extends Round {
  readonly head: Signal;
}

/** Grants the first request at or after the head. */
export function referenceArbiter({ request, advance }: Round, hold: boolean): Reference {
  const grant = wire('reference_grant', request.width);
  const head = headOf('reference_head', when(advance, grant));
  const asking = hold ? heldRequest('reference_held', { request, advance, grant }) : request;
  grant.drive(and(asking, or(head, rotateUp(between('passed', head, asking)))));
  return { request, advance, grant, head };
}

/** How many inputs there are from the head up to this one, wrapping. */
export function distanceFromHead({ head }: Reference, input: Signal): Signal {
  const wide = (value: Signal): Signal => resize(value, input.width + 1);
  const from = toIndex('head_position', head);
  const lap = when(lessThan(input, from), constant(head.width, input.width + 1));
  return subtract(add(wide(input), lap), wide(from));
}

/** One of the N² ternary cases. The solver picks its target, and is free in every X. */
interface Case {
  readonly holds: Signal;
  readonly winner: Signal;
}

function caseFrom(name: string, head: Signal, request: Signal, pins: Pins): Case {
  const inputs = request.width;
  const target = toOneHot(`${name}_target`, pins.anything(name, indexWidth(inputs)), inputs);
  const skipsNoRequest = not(overlaps(between(`${name}_skipped`, head, target), request));
  // The case of the last winner leaves its request open: either way, the state stays.
  const isLastWinner = overlaps(rotateUp(target), head);
  return {
    holds: named(`${name}_holds`, and(skipsNoRequest, or(overlaps(target, request), isLastWinner))),
    winner: named(`${name}_winner`, and(target, request)),
  };
}

/** Whichever input the arbiter served last, it answers each case from that state. */
export function oneRound({ request, advance, grant }: Round, pins: Pins): Signal {
  const head = headOf('one_round_head', when(advance, grant));
  const { holds, winner } = caseFrom('one_round', head, request, pins);
  return and(holds, differs(grant, winner));
}

/** It follows every path from reset through the graph of N states whose edges are those cases. */
export function sequential({ request, advance, grant }: Round, pins: Pins): Signal {
  const served = wire('edge_taken', request.width);
  const { holds, winner } = caseFrom('edge', headOf('vertex', served), request, pins);
  served.drive(when(advance, winner));
  const onPath = register('on_path', 1, { reset: 1 });
  onPath.next(and(onPath, holds));
  return and(onPath, holds, differs(grant, winner));
}

/**
 * While input j requests, each grant lies after the last winner s and no later than j. So every
 * edge of the graph s, s + 1, ..., j goes forwards, and j is served within (j - s - 1) mod N + 1.
 */
export function response({ request, advance, grant }: Round, pins: Pins): Signal {
  const inputs = request.width;
  const head = headOf('response_head', when(advance, grant));
  const waiter = toOneHot('waiter', pins.anything('waiter', indexWidth(inputs)), inputs);
  const allowed = or(between('ahead', head, waiter), waiter);
  return and(overlaps(waiter, request), or(not(anyBit(grant)), overlaps(grant, not(allowed))));
}
