// A coordinate that no later hop can change already equals the destination's, so a router need not
// store it: dimension order, for one, is done with x once a packet travels in y.

import { indices } from '../numbers.ts';
import { everyLink } from '../topologies/graph.ts';
import { type Topology, toDigits } from '../topologies/topology.ts';

export type Wiring = Pick<Topology, 'position' | 'address' | 'nodes' | 'links' | 'deadLinks'>;

type Digits = (router: number) => readonly number[];

/** The places at which every node's address has its router's digit. */
function sharedPlaces({ position, address, nodes }: Wiring, positionOf: Digits): number[] {
  let places = indices(position.length).filter((i) => address[i]?.radix === position[i].radix);
  nodes.forEach(({ router }, node) => {
    const digits = toDigits(node, address);
    places = places.filter((place) => digits[place] === positionOf(router)[place]);
  });
  return places;
}

/**
 * For each input port, the places of the address that are settled for every packet that comes in
 * there. `sources` lists, for each output, the inputs that routing can bring to it.
 */
export function settledPlaces(wiring: Wiring, sources: readonly (readonly number[])[]): number[][] {
  const known: number[][] = [];
  const positionOf: Digits = (router) => {
    known[router] ??= toDigits(router, wiring.position);
    return known[router];
  };
  const places = sharedPlaces(wiring, positionOf);

  const leadsTo = sources.map(() => new Set<number>());
  const changes = sources.map(() => new Set<number>());
  for (const { from, to } of everyLink(wiring)) {
    leadsTo[from.port].add(to.port);
    for (const place of places) {
      const differs = positionOf(from.router)[place] !== positionOf(to.router)[place];
      if (differs) changes[from.port].add(place);
    }
  }

  const ports = indices(sources.length);
  return ports.map((start) => {
    const inputs = new Set([start]);
    const outputs = new Set<number>();
    for (const input of inputs) {
      for (const output of ports.filter((port) => sources[port].includes(input))) {
        outputs.add(output);
        for (const next of leadsTo[output]) inputs.add(next);
      }
    }
    return places.filter((place) => ![...outputs].some((output) => changes[output].has(place)));
  });
}
