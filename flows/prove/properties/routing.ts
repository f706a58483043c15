import type { RoutingDesign } from '../../../design/blocks/routing.ts';
import { destinationField } from '../../../design/flit.ts';
import { positionPin } from '../../../generators/routers/pins.ts';
import { lessThan, when } from '../../../hdl/index.ts';
import type { Pins, Property } from '../checker.ts';

/** Routing logic has no property but equivalence, and owes that only for places that exist. */
export function routingProperties({ topology, ports, vcs }: RoutingDesign, pins: Pins): Property[] {
  const counts = new Map([
    ...topology.position.map((digit) => [positionPin(digit), digit.radix] as const),
    ...topology.address.map((digit) => [destinationField(digit), digit.radix] as const),
    ['in_port', ports.length],
    ['in_vc', vcs],
  ]);
  for (const [pin, count] of counts) {
    if (pins.has(pin)) pins.restrict(pin, (wish) => when(lessThan(wish, count), wish));
  }
  return [];
}
