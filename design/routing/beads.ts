// The abacus turn model of Fu, Han, Li and Li: where a column's beads are says which turns it allows.
import { indices } from '../numbers.ts';
import type { Topology } from '../topologies/topology.ts';
import type { Turn, TurnRules } from './compass.ts';

/** A bead's `low` turn is allowed in its row and below; its `high` turn in its row and above. */
export const BEADS = {
  cw: { low: 'es', high: 'sw' },
  ccw: { low: 'nw', high: 'en' },
} as const satisfies Record<string, { low: Turn; high: Turn }>;

export type Bead = keyof typeof BEADS;

export const BEAD_NAMES: readonly Bead[] = ['cw', 'ccw'];

/** For each bead, its row in each column. */
export type BeadRows = Readonly<Record<Bead, readonly number[]>>;

/** The rows that a column's beads may be in. */
export interface Wire {
  readonly bottom: number;
  readonly top: number;
  /** Without a column to its west, no packet takes a bead's turn, so its beads stay put. */
  readonly movable: boolean;
}

type Ends = Readonly<Record<Bead, 'bottom' | 'top'>>;

const WEST_FIRST: Ends = { cw: 'top', ccw: 'bottom' };
const EAST_LAST: Ends = { cw: 'bottom', ccw: 'top' };

const SETTINGS = {
  'odd-even': (x) => (x % 2 === 0 ? EAST_LAST : WEST_FIRST),
  'west-first': () => WEST_FIRST,
  'negative-first': () => ({ cw: 'bottom', ccw: 'bottom' }),
  'east-last': () => EAST_LAST,
} as const satisfies Record<string, (x: number) => Ends>;

export type BeadSetting = keyof typeof SETTINGS;

export const BEAD_SETTINGS = Object.keys(SETTINGS) as BeadSetting[];

/** A bead keeps to rows that have a west neighbour: beyond them, packets would be stranded. */
export function wiresOf({ position, deadRouters }: Topology): Wire[] {
  const [columns, rows] = position.map(({ radix }) => radix);
  const dead = new Set(deadRouters);
  const isLive = (x: number, y: number): boolean => x >= 0 && !dead.has(x + columns * y);
  return indices(columns).map((x) => {
    const live = indices(rows).filter((y) => isLive(x, y));
    const fed = live.filter((y) => isLive(x - 1, y));
    const range = fed.length > 0 ? fed : live;
    return { bottom: range[0] ?? 0, top: range.at(-1) ?? 0, movable: fed.length > 0 };
  });
}

export function beadRows(setting: BeadSetting, wires: readonly Wire[]): BeadRows {
  const rows = (bead: Bead): number[] => wires.map((wire, x) => wire[SETTINGS[setting](x)[bead]]);
  return { cw: rows('cw'), ccw: rows('ccw') };
}

export function abacusRules(rows: BeadRows): TurnRules {
  return (turn, x, y) =>
    BEAD_NAMES.every((bead) => {
      const { low, high } = BEADS[bead];
      return (turn !== low || y <= rows[bead][x]) && (turn !== high || y >= rows[bead][x]);
    });
}
