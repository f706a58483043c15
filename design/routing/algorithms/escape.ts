// Fully adaptive routing on grids: any shortest way on most VCs, and a safe way on the first few.
import type { Topology } from '../../topologies/topology.ts';
import type { Candidate, Head, RoutedNetwork, RoutingAlgorithm } from '../algorithm.ts';
import { adaptiveVcs, escapeVc } from './classes.ts';
import { type Move, meshMoves, torusMoves } from './moves.ts';

function withEscape(
  name: string,
  escapeVcs: number,
  movesOf: (head: Head) => Move[],
  escapesOf: (useful: readonly Move[], head: Head) => Candidate[],
): RoutingAlgorithm {
  return {
    name,
    minVcs: escapeVcs + 1,
    drainVcs: true,
    route(head) {
      const useful = movesOf(head);
      const ports = useful.map(({ port }) => port);
      return [...adaptiveVcs(head, escapeVcs, ports), ...escapesOf(useful, head)];
    },
  };
}

/** The escape is dimension order on two VCs; VC 1 is for a packet whose wrap is still to come. */
export function starChannel(network: RoutedNetwork): RoutingAlgorithm {
  return withEscape(
    'star-channel',
    2,
    (head) => torusMoves(network, head),
    ([{ dimension, sign, port }], head) => [escapeVc(port, head.sign(dimension) === sign ? 0 : 1)],
  );
}

/** Duato's protocol, with dimension order as the escape. On a torus that is star-channel. */
export function duato(topology: Topology): RoutingAlgorithm {
  if (topology.family === 'torus') return { ...starChannel(topology), name: 'duato' };
  return withEscape(
    'duato',
    1,
    (head) => meshMoves(topology, head),
    ([first]) => [escapeVc(first.port)],
  );
}

/** The escape is west-first: the negative moves of all dimensions but the last, in order. */
export function optY(network: RoutedNetwork): RoutingAlgorithm {
  const comesFirst = ({ dimension, sign }: Move): boolean =>
    sign < 0 && dimension < network.position.length - 1;
  return withEscape(
    'opt-y',
    1,
    (head) => meshMoves(network, head),
    (useful) => {
      const first = useful.find(comesFirst);
      return (first ? [first] : useful).map(({ port }) => escapeVc(port));
    },
  );
}
