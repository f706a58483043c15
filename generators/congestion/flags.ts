// One-bit congestion flags, and the two rules that heed them.
import { FLAG_WIRE } from '../../design/congestion/settings.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  delayed,
  LOW,
  lessThan,
  named,
  not,
  or,
  type Signal,
  when,
} from '../../hdl/index.ts';
import { lowestSet } from '../parts/one-hot.ts';
import type { Tally } from '../parts/tally.ts';
import type { Site } from '../routers/site.ts';
import type { Fields } from '../routing/features.ts';
import { heard, type Listener } from './listener.ts';
import type { Occupancies } from './occupancy.ts';

export class FlagSource implements Listener {
  /** By input. An endpoint port's is low. */
  readonly raised: readonly Signal[];

  constructor({ router }: Site, { counts }: Occupancies) {
    const flags = router.congestion?.flags;
    this.raised = router.ports.map(({ name, role }, input) => {
      if (!flags || role !== 'link') return LOW;
      const willRaise = ({ now, next }: Tally): Signal => {
        const isOver = not(lessThan(next, flags.least));
        return flags.rule === 'level' ? isOver : and(isOver, lessThan(now, next));
      };
      return delayed(`${name}_flag`, or(...counts[input].map(willRaise)), { reset: 0 });
    });
  }

  speak(): (port: number) => Fields {
    return (port) => ({ [FLAG_WIRE]: this.raised[port] });
  }
}

function flagsHeard(site: Site): Signal[] {
  return site.router.ports.map(({ role }, port) =>
    role === 'link' ? heard(site, port, FLAG_WIRE) : LOW,
  );
}

export function avoidFlags(site: Site): Listener {
  const flagged = flagsHeard(site);
  return {
    advise({ name }, { free, beats }) {
      const clear = free.map((vcs, port) => and(anyBit(vcs), not(flagged[port])));
      const canAvoid = named(`${name}_can_avoid_flags`, or(...clear));
      return { beats, free: free.map((vcs, port) => when(not(and(canAvoid, flagged[port])), vcs)) };
    },
  };
}

export function dyad(site: Site): Listener {
  const adapts = named('adapts', or(...flagsHeard(site)), 'DyAD: some neighbour is congested.');
  return {
    advise({ name, wants }, { free, beats }) {
      const fixed = lowestSet(concat(wants.map(anyBit)));
      const mayTake = (port: number): Signal =>
        named(`${name}_may_take_${site.router.ports[port].name}`, or(adapts, bit(fixed, port)));
      return { beats, free: free.map((vcs, port) => when(mayTake(port), vcs)) };
    },
  };
}
