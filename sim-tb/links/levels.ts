// The levels that a lone router's neighbours report to its arbiters.

import { HIGHEST_LEVEL } from '../../design/congestion/settings.ts';
import { linkPorts } from '../../design/router.ts';
import type { Neighbourhood, WireDriver } from './wires.ts';

/** A level lasts for a few turns, so that its weight shows. */
const CHANCE_OF_CHANGE = 0.1;

export function upstreamLevels({ spec, model, random }: Neighbourhood): WireDriver {
  const links = linkPorts(spec);
  const levels = spec.ports.map(() => 0);
  return {
    drive() {
      for (const port of links) {
        if (random.chance(CHANCE_OF_CHANGE)) levels[port] = random.below(HIGHEST_LEVEL + 1);
        model.in.wires[0][port] = levels[port];
      }
    },
  };
}
