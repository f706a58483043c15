// The rows and columns of a table of estimates, and the logic that finds a destination's row.
import type { Learning } from '../../design/congestion/learning.ts';
import { indices, log2Ceiling } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';
import { COMPASS, DIRECTIONS, type Direction } from '../../design/routing/compass.ts';
import {
  and,
  equal,
  HIGH,
  isZero,
  lessThan,
  named,
  not,
  or,
  resize,
  type Signal,
  shiftDown,
} from '../../hdl/index.ts';

/** A destination as a router sees it: x, and then y. */
export interface Sight {
  /** The start of the names of its logic. */
  readonly prefix: string;
  readonly here: readonly Signal[];
  readonly there: readonly Signal[];
}

export interface Column {
  readonly name: string;
  readonly direction: Direction;
  readonly port: number;
  /** Absent if the column serves all VCs of its port. */
  readonly lane?: number;
}

export interface Row {
  readonly name: string;
  /** The destination belongs to this row. */
  readonly matches: Signal;
  /** The directions in which its entries are detours. */
  readonly detours: readonly Direction[];
}

export function columnsOf({ ports }: RouterSpec, { lanes }: Learning): Column[] {
  return DIRECTIONS.flatMap((direction): Column[] => {
    const { port: name, dimension } = COMPASS[direction];
    const port = ports.findIndex((each) => each.name === name);
    if (dimension === 'x' || lanes === 1) return [{ name, direction, port }];
    return indices(lanes).map((lane) => ({ name: `${name}${lane + 1}`, direction, port, lane }));
  });
}

export function placeOf(direction: Direction): number {
  return COMPASS[direction].dimension === 'x' ? 0 : 1;
}

export function liesTowards({ here, there }: Sight, direction: Direction): Signal {
  const [own, other] = [here, there].map((digits) => digits[placeOf(direction)]);
  return COMPASS[direction].sign > 0 ? lessThan(own, other) : lessThan(other, own);
}

/** A row for each point of a grid, which matches while `applies` is high. */
function grid(
  name: string,
  [x, y]: readonly Signal[],
  sides: readonly number[],
  applies = HIGH,
): Row[] {
  return indices(sides[1]).flatMap((row) =>
    indices(sides[0]).map((column) => ({
      name: `${name}_${column}_${row}`,
      matches: and(applies, equal(x, column), equal(y, row)),
      detours: [],
    })),
  );
}

type Rows = (sight: Sight, sides: readonly number[], learning: Learning) => Row[];

const byNode: Rows = ({ there }, sides) => grid('node', there, sides);

const byCluster: Rows = ({ prefix, here, there }, sides, { clusterSide: side = 1 }) => {
  const places = log2Ceiling(side);
  const [own, other] = [here, there].map((digits) => digits.map((one) => shiftDown(one, places)));
  const isNear = named(`${prefix}in_cluster`, and(...own.map((one, i) => equal(one, other[i]))));
  const members = there.map((digit) => resize(digit, places));
  const memberSides = sides.map((radix) => Math.min(radix, side));
  const clusterSides = sides.map((radix) => Math.ceil(radix / side));
  return [
    ...grid('member', members, memberSides, isNear),
    ...grid('cluster', other, clusterSides, not(isNear)),
  ].filter(({ matches }) => !isZero(matches));
};

const SECTORS = ['e', 'w', 'n', 's', 'ne', 'nw', 'se', 'sw'];

const bySector: Rows = (sight) => {
  const lies = DIRECTIONS.map((direction) =>
    named(`${sight.prefix}lies_${COMPASS[direction].port}`, liesTowards(sight, direction)),
  );
  return SECTORS.map((sector) => {
    const isPart = (_: Signal, index: number): boolean => sector.includes(DIRECTIONS[index]);
    const astray = or(...lies.filter((signal, index) => !isPart(signal, index)));
    return {
      name: `sector_${sector}`,
      matches: and(...lies.filter(isPart), not(astray)),
      detours: DIRECTIONS.filter((direction) => !sector.includes(direction)),
    };
  });
};

const ROWS: Record<Learning['rows'], Rows> = {
  nodes: byNode,
  clusters: byCluster,
  sectors: bySector,
};

export function rowsOf({ position }: RouterSpec, learning: Learning, sight: Sight): Row[] {
  const sides = position.map(({ radix }) => radix);
  return ROWS[learning.rows](sight, sides, learning).map((row) => ({
    ...row,
    matches: named(`${sight.prefix}is_${row.name}`, row.matches),
  }));
}
