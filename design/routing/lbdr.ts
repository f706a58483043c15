// Logic-based distributed routing, after Flich, Rodrigo and Duato: a few bits in each router say which turns
// lie ahead, and the same small circuit serves any turn model and any convex shape.
import type { Topology } from '../topologies/topology.ts';
import type { ConfigField, Head } from './algorithm.ts';
import type { BuiltInAlgorithm } from './bind.ts';
import {
  COMPASS,
  DIRECTIONS,
  type Direction,
  entryPort,
  legsOf,
  liesTowards,
  TURNS,
  type Turn,
  type TurnRules,
  turnsFrom,
} from './compass.ts';

/** The names of the bits. */
export const LBDR_BIT = {
  /** The next router allows this turn. */
  ahead: (turn: Turn): string => `r_${turn}`,
  /** There is a next router in this direction. */
  connected: (direction: Direction): string => `c_${direction}`,
  /** The router after the next allows this turn. */
  twoAhead: (turn: Turn): string => `r2_${turn}`,
  /** This router allows this turn. */
  here: (turn: Turn): string => `rr_${turn}`,
} as const;

function bitsOf(
  { position, deadRouters }: Topology,
  rules: TurnRules,
  extended: boolean,
): ConfigField[] {
  const [columns, rows] = position.map(({ radix }) => radix);
  const dead = new Set(deadRouters);
  const field = (name: string, direction: Direction, hops: number, turn?: Turn): ConfigField => ({
    name,
    width: 1,
    valueAt(router) {
      const { dimension, sign } = COMPASS[direction];
      const x = (router % columns) + (dimension === 'x' ? sign * hops : 0);
      const y = Math.floor(router / columns) + (dimension === 'y' ? sign * hops : 0);
      const exists = x >= 0 && x < columns && y >= 0 && y < rows && !dead.has(x + columns * y);
      return Number(exists && (turn === undefined || rules(turn, x, y)));
    },
  });
  const turnBits = (nameOf: (turn: Turn) => string, hops: number): ConfigField[] =>
    TURNS.map((turn) => field(nameOf(turn), legsOf(turn)[0], hops, turn));
  return [
    ...turnBits(LBDR_BIT.ahead, 1),
    ...DIRECTIONS.map((direction) => field(LBDR_BIT.connected(direction), direction, 1)),
    ...(extended ? [...turnBits(LBDR_BIT.twoAhead, 2), ...turnBits(LBDR_BIT.here, 0)] : []),
  ];
}

function isSet(head: Head, bit: string): boolean {
  return head.config(bit) === 1;
}

/** The turn that a packet which goes this way still has to make, if any. */
function turnAhead(head: Head, direction: Direction): Turn | undefined {
  return turnsFrom(direction).find((turn) => liesTowards(head, legsOf(turn)[1]));
}

function plainAllows(head: Head, direction: Direction): boolean {
  const turn = turnAhead(head, direction);
  return turn === undefined || isSet(head, LBDR_BIT.ahead(turn));
}

function mayLeave(head: Head, direction: Direction): boolean {
  if (head.injected || head.cameBy(entryPort(direction))) return true;
  const turn = TURNS.find(
    (one) => one.endsWith(direction) && head.cameBy(entryPort(legsOf(one)[0])),
  );
  return turn !== undefined && isSet(head, LBDR_BIT.here(turn));
}

function extendedAllows(head: Head, direction: Direction): boolean {
  if (!mayLeave(head, direction)) return false;
  if (plainAllows(head, direction)) return true;
  const turn = turnAhead(head, direction) as Turn;
  return head.far(COMPASS[direction].dimension) && isSet(head, LBDR_BIT.twoAhead(turn));
}

export type LbdrKind = 'lbdr' | 'lbdr-e';

export function lbdr(kind: LbdrKind, topology: Topology, rules: TurnRules): BuiltInAlgorithm {
  const extended = kind === 'lbdr-e';
  const allows = extended ? extendedAllows : plainAllows;
  return {
    name: kind,
    circuit: kind,
    config: bitsOf(topology, rules, extended),
    route: (head) =>
      DIRECTIONS.filter((direction) => liesTowards(head, direction))
        .filter((direction) => isSet(head, LBDR_BIT.connected(direction)))
        .filter((direction) => allows(head, direction))
        .map((direction) => ({ port: COMPASS[direction].port })),
  };
}
