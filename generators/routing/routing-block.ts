// `nocgen routing`: an algorithm's logic as a module of its own.
import type { RoutingDesign } from '../../design/blocks/routing.ts';
import { destinationField } from '../../design/flit.ts';
import { indexWidth } from '../../design/numbers.ts';
import {
  and,
  concat,
  defineModule,
  HIGH,
  type Module,
  type Signal,
  when,
} from '../../hdl/index.ts';
import { decode } from '../parts/one-hot.ts';
import { declareConfig, positionPin } from '../routers/pins.ts';
import { Sensors } from './features.ts';
import { offersAnywhere } from './route-unit.ts';

const DESCRIPTION = 'Where a head may go from a router. It has no state, and ignores clk and rst.';

export function routingModule({ topology, routing, ports, vcs, ranked }: RoutingDesign): Module {
  return defineModule('routing', DESCRIPTION, (io) => {
    const number = (name: string, count: number, note?: string): Signal =>
      io.input(name, indexWidth(count), note);
    const oneHot = (name: string, count: number, note: string): Signal[] =>
      count > 1 ? decode(number(name, count, note), count) : [HIGH];

    const position = topology.position.map((digit) => {
      return { digit, value: number(positionPin(digit), digit.radix) };
    });
    const fields: Record<string, Signal> = {};
    for (const digit of topology.address) {
      fields[destinationField(digit)] = number(destinationField(digit), digit.radix);
    }
    if (routing.stateWidth > 0) fields.state = io.input('state', routing.stateWidth);
    const numbering = ports.map(({ name }, port) => `${port} ${name}`).join(', ');
    const inPort = oneHot('in_port', ports.length, numbering);
    const inVc = oneHot('in_vc', vcs, 'the VC that the head came in on');
    const config = declareConfig(io, routing);

    const sensors = new Sensors({ prefix: '', position, fields, config, inPort, inVc });
    offersAnywhere(routing, ports, sensors).forEach(({ wanted, vcs: channels }, port) => {
      const { name } = ports[port];
      const allowed = channels.map((channel) => and(wanted, channel.allowed));
      io.output(`${name}_vcs`, concat(allowed), 'the VCs that the head may take');
      if (ranked) {
        io.output(`${name}_rank`, concat(channels.map(({ rank }, vc) => when(allowed[vc], rank))));
      }
      const states = channels.flatMap(({ state }, vc) => (state ? [when(allowed[vc], state)] : []));
      if (states.length > 0) io.output(`${name}_state`, concat(states));
    });
  });
}
