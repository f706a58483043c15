// Directions and turns in a 2D mesh. The turn NW is travelling north, then leaving west.
import type { Head, Sign } from './algorithm.ts';

interface Heading {
  readonly port: string;
  readonly dimension: 'x' | 'y';
  readonly sign: Sign;
  readonly opposite: Direction;
}

export type Direction = 'e' | 'w' | 'n' | 's';

export const COMPASS: Readonly<Record<Direction, Heading>> = {
  e: { port: 'east', dimension: 'x', sign: 1, opposite: 'w' },
  w: { port: 'west', dimension: 'x', sign: -1, opposite: 'e' },
  n: { port: 'north', dimension: 'y', sign: 1, opposite: 's' },
  s: { port: 'south', dimension: 'y', sign: -1, opposite: 'n' },
};

export const DIRECTIONS: readonly Direction[] = ['e', 'w', 'n', 's'];

export const TURNS = ['en', 'es', 'wn', 'ws', 'ne', 'nw', 'se', 'sw'] as const;

export type Turn = (typeof TURNS)[number];

/** Whether the router at (x, y) allows a turn. */
export type TurnRules = (turn: Turn, x: number, y: number) => boolean;

/** The direction before a turn, and the one after it. */
export function legsOf(turn: Turn): [Direction, Direction] {
  return [turn[0] as Direction, turn[1] as Direction];
}

export function turnsFrom(direction: Direction): Turn[] {
  return TURNS.filter((turn) => turn.startsWith(direction));
}

/** The port by which a packet that travels in this direction comes in. */
export function entryPort(direction: Direction): string {
  return COMPASS[COMPASS[direction].opposite].port;
}

export function liesTowards(head: Head, direction: Direction): boolean {
  const { dimension, sign } = COMPASS[direction];
  return head.sign(dimension) === sign;
}
