// Look-ahead routing's wire, which is a function of the flit beside it.
import { familyOf } from '../../design/router.ts';
import { fromDigits, toDigits } from '../../design/topologies/topology.ts';
import type { LinkPins } from '../../model/router.ts';
import type { Neighbourhood, WireDriver } from './wires.ts';

export function nextRoute({ spec, position, model }: Neighbourhood): WireDriver {
  const { lookahead } = familyOf(spec, 'wormhole');
  const steps = lookahead.kind === 'input' ? [...lookahead.steps] : [];
  const here = toDigits(position, spec.position);
  const links = steps.map(([port, { gains, inPort }]) => {
    const there = spec.position.map(({ radix }, place) => (here[place] + gains[place]) % radix);
    return { port, inPort, neighbour: fromDigits(there, spec.position) };
  });
  const show = (pins: LinkPins, port: number, router: number, inPort: number): void => {
    const arrival = { router, inPort, inVc: 0, destination: pins.destination[port], state: 0 };
    pins.wires[0][port] = pins.valid[port] === 0 ? 0 : 1 << spec.routing.route(arrival)[0].port;
  };
  return {
    drive() {
      for (const { port, inPort, neighbour } of links) {
        show(model.in, port, position, port);
        show(model.out, port, neighbour, inPort);
      }
    },
  };
}
