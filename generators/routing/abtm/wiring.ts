// The names and routes of the signals that AbTM's routers exchange.
import type { RouterSpec } from '../../../design/router.ts';
import { BEAD_NAMES, BEADS, type Bead } from '../../../design/routing/beads.ts';
import { COMPASS, type Direction, legsOf, type Turn } from '../../../design/routing/compass.ts';
import {
  type BeadControl,
  type BeadPolicy,
  DEMAND_WIDTH,
} from '../../../design/routing/control.ts';
import type { Sideband } from '../../routers/sideband.ts';

export const ENDS = ['low', 'high'] as const;

export type End = (typeof ENDS)[number];

/** A bead moves away from the turn that its holder gives up. */
export const MOVE: Readonly<Record<End, 'up' | 'down'>> = { low: 'down', high: 'up' };

export const OTHER_END: Readonly<Record<End, End>> = { low: 'high', high: 'low' };

export const LIVE_TURNS: readonly Turn[] = BEAD_NAMES.flatMap((bead) =>
  ENDS.map((end) => BEADS[bead][end]),
);

export function beadControl({ routing: { control } }: RouterSpec): BeadControl {
  if (control.kind !== 'beads') throw new Error('this routing has no beads');
  return control;
}

/** Summing halves needs one more bit than the demand itself. */
export const PULL_WIDTH: Readonly<Record<Exclude<BeadPolicy['kind'], 'commanded'>, number>> = {
  'arm-wrestling': DEMAND_WIDTH,
  'tug-war': DEMAND_WIDTH + 1,
};

export function portTowards({ ports }: RouterSpec, direction: Direction): number {
  return ports.findIndex(({ name }) => name === COMPASS[direction].port);
}

/** The signals about one turn. `pass` carries the bead off once the turn is given up. */
export interface TurnWiring {
  readonly permit: Sideband;
  readonly in_use: Sideband;
  readonly pass: Sideband;
  readonly complaint?: Sideband;
  readonly pull?: Sideband;
}

export function turnWiring(router: RouterSpec, bead: Bead, end: End): TurnWiring {
  const turn = BEADS[bead][end];
  const { policy } = beadControl(router);
  const signal = (what: string, towards: Direction, width = 1): Sideband => ({
    name: `${turn}_${what}`,
    width,
    from: portTowards(router, towards),
    to: portTowards(router, COMPASS[towards].opposite),
  });
  const [toOwner] = legsOf(turn);
  const vertical = end === 'high' ? 'n' : 's';
  return {
    permit: signal('permit', COMPASS[toOwner].opposite),
    in_use: signal('in_use', toOwner),
    pass: signal('pass', vertical),
    ...(policy.kind !== 'commanded' && {
      complaint: signal('complaint', toOwner),
      pull: signal('pull', vertical, PULL_WIDTH[policy.kind]),
    }),
  };
}

/** The router's pins that the network ties off, drives or reads. */
export const ABACUS_PIN = {
  allowedAtReset: (turn: Turn): string => `${turn}_allowed_at_reset`,
  mayMove: (end: End): string => `bead_may_go_${MOVE[end]}`,
  command: (bead: Bead, end: End): string => `${bead}_${MOVE[end]}`,
  holds: (bead: Bead): string => `${bead}_bead`,
} as const;
