// Neighbors-on-Path. A flit is routed for each neighbour as it arrives, so that choosing a port later
// takes only a sum and a comparison.
import { roomWidth, roomWire, settingWire } from '../../design/congestion/settings.ts';
import { indexWidth, indices } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';
import type { Step } from '../../design/topologies/steps.ts';
import {
  bit,
  bits,
  concat,
  delayed,
  equal,
  isZero,
  LOW,
  lessThan,
  mux,
  named,
  not,
  or,
  type Signal,
  when,
} from '../../hdl/index.ts';
import { choose, lowestSet } from '../parts/one-hot.ts';
import { sumOf, tally } from '../parts/tally.ts';
import { sensorsAt } from '../routers/header.ts';
import { allowedBy } from '../routers/input-vc.ts';
import { type Neighbour, neighbourPositions } from '../routers/neighbours.ts';
import type { Site } from '../routers/site.ts';
import type { Fields } from '../routing/features.ts';
import { offersAt } from '../routing/route-unit.ts';
import { comparedOnce } from '../routing/selections.ts';
import { type Activity, type Arriving, type Asking, heard, type Listener } from './listener.ts';

const onwardNote = (port: number, onward: number): string => `onward_${port}_${onward}`;

function connects({ routing, vcs }: RouterSpec, input: number, output: number): boolean {
  return indices(vcs).some((vc) => routing.turns(input, vc, output) !== 0);
}

/** For each output of the neighbour at this port: whether it would offer the flit that output. */
function lookAhead(site: Site, flit: Arriving, port: number, neighbour: Neighbour): Signal[] {
  const { router } = site;
  const { input, valid, route } = flit;
  const prefix = `${router.ports[input].name}_via_${router.ports[port].name}_`;
  const byInputVc = indices(router.vcs).map((vc) => allowedBy(route, router, input, vc)[port]);
  const vc = named(`${prefix}vc`, lowestSet(named(`${prefix}vcs`, choose(valid, byInputVc))));
  const states = route[port].vcs.flatMap(({ state }) => state ?? []);
  const fields = { ...flit.fields, ...(states.length > 0 && { state: choose(vc, states) }) };
  const config = Object.fromEntries(
    router.routing.config.map((field) => [field.name, heard(site, port, settingWire(field))]),
  );
  const { inPort, position } = neighbour;
  const sensors = sensorsAt(router, inPort, { prefix, fields, vc, position, config });
  return offersAt(router, inPort, sensors).map(({ wanted }, onward) =>
    connects(router, inPort, onward) ? wanted : LOW,
  );
}

/** The credits of the VCs that no packet holds. */
function roomAt({ router, pins }: Site, { outputs }: Activity, port: number): Signal {
  const { name, credits } = router.ports[port];
  const { valid, busy } = outputs[port];
  const unheld = bits(valid).map((sends, vc) => {
    const { next } = tally(`${name}_vc${vc}_slots`, {
      capacity: credits,
      start: 'full',
      up: bit(pins.ports[port].credit, vc),
      down: sends,
      note: 'free slots downstream',
    });
    return when(not(bit(busy, vc)), next);
  });
  return delayed(`${name}_room`, sumOf(unheld, roomWidth(router)), { reset: 0 });
}

export function neighboursOnPath(site: Site, steps: ReadonlyMap<number, Step>): Listener {
  const { router } = site;
  const { ports } = router;
  const neighbours = neighbourPositions(router, site.pins, steps);
  const linked = indices(ports.length).filter((port) => steps.has(port));
  const endpoints = indices(ports.length).filter((port) => ports[port].role === 'endpoint');
  const sumWidth = indexWidth(linked.length * router.vcs * router.depth + 1);

  // Its top bit is set where the neighbour delivers the packet.
  const scoreOf = ({ name, notes }: Asking, port: number): Signal => {
    const offers = (onward: number): Signal => notes[onwardNote(port, onward)] ?? LOW;
    const rooms = linked
      .filter((onward) => !isZero(offers(onward)))
      .map((onward) => when(offers(onward), heard(site, port, roomWire(ports[onward]))));
    const score = concat([sumOf(rooms, sumWidth), or(...endpoints.map(offers))]);
    return named(`${name}_${ports[port].name}_score`, score);
  };

  return {
    note(flit) {
      const notes = [...neighbours]
        .filter(([port]) => connects(router, flit.input, port))
        .flatMap(([port, neighbour]) =>
          lookAhead(site, flit, port, neighbour).map((offered, onward) => [
            onwardNote(port, onward),
            offered,
          ]),
        );
      return { front: Object.fromEntries(notes) };
    },

    advise(head, { free, beats: winsTie }) {
      const scores = ports.map((_, port) => scoreOf(head, port));
      const beats = (port: number, rival: number): Signal => {
        const [own, other] = [scores[port], scores[rival]];
        return mux(equal(own, other), winsTie(port, rival), lessThan(other, own));
      };
      return { free, beats: comparedOnce(`${head.name}_`, ports, beats) };
    },

    speak(activity) {
      const { config } = site.control;
      const wires: Fields = Object.fromEntries([
        ...linked.map((port) => [roomWire(ports[port]), roomAt(site, activity, port)]),
        ...router.routing.config.map((field) => [settingWire(field), config[field.name]]),
      ]);
      return () => wires;
    },
  };
}
