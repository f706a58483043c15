// Routing along the labels of a path that snakes through a mesh: each row runs against the one
// before it, and so does each layer. A packet's labels only rise or only fall, so one VC is enough.
// Labels are compared through signs and parities, which keeps the logic free of tables.
import { indices } from '../../numbers.ts';
import type { Head, RoutedNetwork, RoutingAlgorithm } from '../algorithm.ts';
import { allMoves, crossesEdge, type Move, meshMoves } from './moves.ts';

/** The way along a dimension in which labels rise, at this router or after the move `made`. */
function risingWay(network: RoutedNetwork, head: Head, dimension: number, made?: Move): number {
  const higher = indices(network.position.length).slice(dimension + 1);
  const odd = higher.filter((place) => head.hereIsOdd(place) !== (place === made?.dimension));
  return odd.length % 2 === 0 ? 1 : -1;
}

function isUseful(head: Head, { dimension, sign }: Move): boolean {
  return head.sign(dimension) === sign;
}

function signAfter(head: Head, dimension: number, made?: Move): number {
  if (made?.dimension !== dimension) return head.sign(dimension);
  if (!isUseful(head, made)) return -made.sign;
  return head.far(dimension) ? made.sign : 0;
}

/** The sign of the destination's label less that of this router, or of the one after `made`. */
function labelsToGo(network: RoutedNetwork, head: Head, made?: Move): number {
  for (const dimension of indices(network.position.length).reverse()) {
    const sign = signAfter(head, dimension, made);
    if (sign !== 0) return sign * risingWay(network, head, dimension, made);
  }
  return 0;
}

/** Those of the moves that lead to a label nearer the destination's, and not past it. */
function alongLabels(network: RoutedNetwork, head: Head, moves: readonly Move[]): Move[] {
  const way = labelsToGo(network, head);
  return moves.filter(
    (next) =>
      next.sign * risingWay(network, head, next.dimension) === way &&
      labelsToGo(network, head, next) !== -way,
  );
}

/** Every shortest route along the labels: HAMUM in two dimensions, and MAR in three. */
export function adaptiveHamiltonian(name: string, network: RoutedNetwork): RoutingAlgorithm {
  return {
    name,
    route: (head) =>
      alongLabels(network, head, meshMoves(network, head)).map(({ port }) => ({ port })),
  };
}

/** The move in the highest dimension skips the most labels. */
export function hamiltonian(network: RoutedNetwork): RoutingAlgorithm {
  const { name, route } = adaptiveHamiltonian('hamiltonian', network);
  return { name, route: (head) => route(head).slice(-1) };
}

export function enhancedHamum(network: RoutedNetwork): RoutingAlgorithm {
  return {
    name: 'enhanced-hamum',
    route(head) {
      const moves = allMoves(network).filter((next) => !crossesEdge(head, next));
      return alongLabels(network, head, moves).map((next) => ({
        port: next.port,
        rank: isUseful(head, next) ? 0 : 1,
      }));
    },
  };
}
