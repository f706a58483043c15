// Steps along the dimensions of a mesh or a torus.
import { portTowards } from '../../topologies/mesh.ts';
import type { Head, RoutedNetwork } from '../algorithm.ts';

export interface Move {
  readonly dimension: number;
  readonly sign: 1 | -1;
  /** The output port that makes it. */
  readonly port: number;
}

export function move(dimension: number, sign: number): Move {
  const direction = sign > 0 ? 1 : -1;
  return { dimension, sign: direction, port: portTowards(dimension, direction) };
}

export function reverse({ dimension, sign }: Move): Move {
  return move(dimension, -sign);
}

export function allMoves({ position }: RoutedNetwork): Move[] {
  return position.flatMap((_, dimension) => [move(dimension, 1), move(dimension, -1)]);
}

/** The move that brought the head here, unless it is new. */
export function lastMove(network: RoutedNetwork, head: Head): Move | undefined {
  return allMoves(network).find((made) => head.cameBy(reverse(made).port));
}

/** The move starts at the edge that it points to: it leaves a mesh, and wraps round a torus. */
export function crossesEdge(head: Head, { dimension, sign }: Move): boolean {
  return head.edge(dimension) === sign;
}

/** The moves that bring a head closer without a wrap, lowest dimension first. */
export function meshMoves(network: RoutedNetwork, head: Head): Move[] {
  return allMoves(network).filter(({ dimension, sign }) => head.sign(dimension) === sign);
}

/** The moves on shortest routes round a torus, lowest dimension first; at a tie, up then down. */
export function torusMoves(network: RoutedNetwork, head: Head): Move[] {
  return allMoves(network).filter(({ dimension, sign }) => {
    const way = head.shorterWay(dimension);
    return way === sign || (way > 0 && head.halfWay(dimension));
  });
}

/** The lowest dimension in which the head has not arrived. */
export function firstDimension({ position }: RoutedNetwork, head: Head): number {
  return position.findIndex((_, dimension) => head.sign(dimension) !== 0);
}
