// What a router tells the arbiters downstream.
import {
  LEVEL_WIDTH,
  LEVEL_WIRE,
  type LevelArbiterKind,
} from '../../design/congestion/settings.ts';
import { anyBit, bits, delayed, isZero, type Signal, zeros } from '../../hdl/index.ts';
import { cappedSum } from '../parts/tally.ts';
import type { Site } from '../routers/site.ts';
import type { FlagSource } from './flags.ts';
import { heard, type Listener } from './listener.ts';

function levelOf(name: string, signs: readonly Signal[]): Signal {
  const terms = signs.filter((sign) => !isZero(sign));
  return delayed(`${name}_level`, cappedSum(`${name}_count`, terms, LEVEL_WIDTH), { reset: 0 });
}

function levelsHeard(site: Site, atEndpoints: Signal): Signal[] {
  return site.router.ports.map(({ role }, port) =>
    role === 'link' ? heard(site, port, LEVEL_WIRE) : atEndpoints,
  );
}

function congestionLevel(site: Site, { raised }: FlagSource): Listener {
  const own = levelOf('congestion', raised);
  return { levels: levelsHeard(site, own), speak: () => () => ({ [LEVEL_WIRE]: own }) };
}

function contentionLevel(site: Site): Listener {
  return {
    levels: levelsHeard(site, zeros(LEVEL_WIDTH)),
    speak({ inputs, outputs }) {
      const heads = inputs.flatMap((input) => input.heads);
      return (port) => {
        const waiting = heads.map(({ wants }) => anyBit(wants[port]));
        const name = `${site.router.ports[port].name}_contention`;
        return { [LEVEL_WIRE]: levelOf(name, [...bits(outputs[port].busy), ...waiting]) };
      };
    },
  };
}

export const LEVELS: Record<LevelArbiterKind, (site: Site, flags: FlagSource) => Listener> = {
  'congestion-wrr': congestionLevel,
  cais: contentionLevel,
};
