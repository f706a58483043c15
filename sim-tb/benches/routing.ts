import type { RoutingDesign } from '../../design/blocks/routing.ts';
import { destinationField } from '../../design/flit.ts';
import { indexWidth, product, setBits } from '../../design/numbers.ts';
import { type Arrival, RANKS } from '../../design/routing/routing.ts';
import { linkFieldName } from '../../design/routing/situation.ts';
import { toDigits } from '../../design/topologies/topology.ts';
import { configPin, positionPin } from '../../generators/routers/pins.ts';
import type { Bench } from '../bench.ts';
import type { Pins } from '../pins.ts';

/** Router, destination, input port, input VC and state. */
function ranges({ topology, ports, vcs, routing }: RoutingDesign): number[] {
  return [topology.routers, topology.nodes.length, ports.length, vcs, 2 ** routing.stateWidth];
}

/** The cycles in which the bench tries every head at every router, with that router's own configuration. */
export function everyHead(design: RoutingDesign): number {
  return product(ranges(design));
}

function apply({ topology, routing }: RoutingDesign, arrival: Arrival, pins: Pins): void {
  const set = (name: string, value: number): void => {
    const pin = pins.find(name);
    if (pin) pin.value = value;
  };
  for (const [place, value] of toDigits(arrival.router, topology.position).entries()) {
    set(positionPin(topology.position[place]), value);
  }
  for (const [place, value] of toDigits(arrival.destination, topology.address).entries()) {
    set(destinationField(topology.address[place]), value);
  }
  set('in_port', arrival.inPort);
  set('in_vc', arrival.inVc);
  set('state', arrival.state);
  for (const [index, field] of routing.config.entries()) {
    set(configPin(field), arrival.config?.[index] ?? 0);
  }
}

function expectHops({ ports, routing }: RoutingDesign, arrival: Arrival, pins: Pins): void {
  const rankWidth = indexWidth(RANKS);
  pins.outputs.fill(0);
  for (const { port, vcs, rank, state } of routing.evaluate(arrival)) {
    const { name } = ports[port];
    for (const vc of setBits(vcs)) {
      pins.pin(`${name}_vcs`).setBit(vc, true);
      pins.find(`${name}_rank`)?.setField(vc * rankWidth, rankWidth, rank);
      pins.find(`${name}_state`)?.setField(vc * routing.stateWidth, routing.stateWidth, state);
    }
  }
}

/** A stride that is prime, and above every range: it visits each head once, in a scattered order. */
const STRIDE = 2_147_483_647n;

/** Even cycles go through every head in turn. Odd ones repeat it with a random configuration. */
export const routingBench: Bench<RoutingDesign> = {
  driver(design, { pins, random }) {
    const digits = ranges(design).map((radix) => ({ name: '', radix }));
    const heads = BigInt(everyHead(design));
    const first = BigInt(random.word() >>> 0);
    const { config: fields } = design.routing;
    // The function takes a router's links from the topology, whatever the configuration says.
    const links = design.ports.map(({ name }) => linkFieldName(name));
    return {
      step(cycle) {
        const turn = fields.length > 0 ? cycle >> 1 : cycle;
        const head = Number(((first + BigInt(turn)) * STRIDE) % heads);
        const [router, destination, inPort, inVc, state] = toDigits(head, digits);
        const config = fields.map(({ name, width, valueAt }) =>
          cycle % 2 === 0 || links.includes(name) ? valueAt(router) : random.below(2 ** width),
        );
        const arrival = { router, destination, inPort, inVc, state, config };
        apply(design, arrival, pins);
        expectHops(design, arrival, pins);
      },
    };
  },
};
