// Which packets in a router stand in the way of closing a turn, here or at a neighbour.
import type { RouterSpec } from '../../../design/router.ts';
import { COMPASS, legsOf, type Turn } from '../../../design/routing/compass.ts';
import {
  and,
  anyBit,
  concat,
  mux,
  named,
  not,
  or,
  register,
  type Signal,
  when,
} from '../../../hdl/index.ts';
import type { Passage, Watcher } from '../control/control.ts';
import type { Sensors } from '../features.ts';
import { liesTowards } from '../lbdr.ts';
import type { Census } from './turn.ts';
import { LIVE_TURNS, portTowards } from './wiring.ts';

/** For each input that such packets use: a head arrives, and a last flit leaves. */
class Tally {
  readonly come: Signal[] = [];
  readonly gone: Signal[] = [];

  get pins(): { come: Signal; gone: Signal } {
    return { come: concat(this.come), gone: concat(this.gone) };
  }

  /** A packet may be under way in each VC with no flit in its buffer, and one may be leaving. */
  census({ vcs, depth }: RouterSpec): Census {
    return { inputs: this.come.length, capacity: vcs * (depth + 1) + 1 };
  }
}

export class TurnTraffic {
  readonly relying = new Tally();
  readonly needing = new Tally();
  /** For each input: a head that would have gone this way finds the bit clear. */
  readonly thwarted: Signal[] = [];
}

function inQuadrant(sensors: Sensors, turn: Turn): Signal {
  return and(...legsOf(turn).map((direction) => liesTowards(sensors, direction)));
}

/** The port by which packets come that can take this turn. */
export function entryOf(router: RouterSpec, turn: Turn): number {
  return portTowards(router, COMPASS[legsOf(turn)[0]].opposite);
}

/** Sets the bits that `valid` names to `value`. */
function rememberByVc(name: string, valid: Signal, value: (known: Signal) => Signal): Signal {
  const flags = register(name, valid.width, { reset: 0, note: 'by VC' });
  const known = anyBit(and(flags, valid));
  flags.next(or(and(flags, not(valid)), when(value(known), valid)));
  return known;
}

export function watchInput(
  router: RouterSpec,
  input: number,
  { valid, last, sensors }: Passage,
  routingBit: (turn: Turn) => Signal,
  trafficOf: (turn: Turn) => TurnTraffic,
): Watcher {
  const { name } = router.ports[input];
  // Routing is minimal, so no packet is bound for the side that it came from.
  const fed = LIVE_TURNS.filter((turn) =>
    legsOf(turn).every((side) => portTowards(router, side) !== input),
  );
  const owned = LIVE_TURNS.filter((turn) => entryOf(router, turn) === input);
  const needs = (turn: Turn, flit: Sensors): Signal =>
    named(`${flit.head.prefix}needs_${turn}`, liesTowards(flit, legsOf(turn)[1]));

  const inPacket = rememberByVc(`${name}_receiving`, valid, () => not(last));
  const head = named(`${name}_head`, and(anyBit(valid), not(inPacket)));
  const relies = fed.map((turn) => and(inQuadrant(sensors, turn), routingBit(turn)));
  const noteOf = (relied: Signal): Signal => mux(inPacket, relied, or(...relies));
  const note = named(`${name}_relies`, noteOf(rememberByVc(`${name}_relying`, valid, noteOf)));

  for (const [index, turn] of fed.entries()) {
    trafficOf(turn).relying.come.push(and(head, relies[index]));
    trafficOf(turn).thwarted.push(and(head, inQuadrant(sensors, turn), not(routingBit(turn))));
  }
  for (const turn of owned) trafficOf(turn).needing.come.push(and(head, needs(turn, sensors)));

  return {
    note,
    leaving(flit, relied) {
      const ends = named(`${name}_packet_ends`, and(anyBit(flit.valid), flit.last));
      for (const turn of fed)
        trafficOf(turn).relying.gone.push(and(ends, relied, inQuadrant(flit.sensors, turn)));
      for (const turn of owned)
        trafficOf(turn).needing.gone.push(and(ends, needs(turn, flit.sensors)));
    },
  };
}
