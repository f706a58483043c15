// Schwiebert and Jayasimha's non-minimal mesh routing on one VC. Its dependency graph has cycles,
// and its waiting graph has none.
import { log2Ceiling } from '../../numbers.ts';
import type { Candidate, Head, RoutedNetwork, RoutingAlgorithm } from '../algorithm.ts';
import { allMoves, crossesEdge, lastMove, type Move, meshMoves } from './moves.ts';

/** The move to wait for, and the others that a head may take. */
function permitted(network: RoutedNetwork, head: Head): { waited: Move; others: Move[] } {
  const useful = meshMoves(network, head);
  const highestNegative = useful.findLast(({ sign }) => sign < 0);
  const waited = highestNegative ?? useful[0];
  const last = lastMove(network, head);
  const isLegal = (next: Move): boolean => {
    const { dimension, sign } = next;
    const isUTurn = last?.dimension === dimension && last.sign !== sign;
    if (isUTurn && head.sign(dimension) !== sign) return false;
    if (highestNegative) return dimension < waited.dimension;
    return sign < 0 && dimension >= waited.dimension;
  };
  const others = allMoves(network).filter((next) => isLegal(next) && !crossesEdge(head, next));
  return { waited, others };
}

/**
 * The paper's packets can wander for ever. Here the header counts a packet's moves away from its
 * destination, and allows `misroutes` of them; `Infinity` gives the paper's form.
 */
export function highestPositiveLast(network: RoutedNetwork, misroutes: number): RoutingAlgorithm {
  const counts = misroutes > 0 && Number.isFinite(misroutes);
  return {
    name: 'highest-positive-last',
    drainVcs: true,
    stateBits: counts ? log2Ceiling(misroutes + 1) : 0,
    route(head) {
      const { waited, others } = permitted(network, head);
      const extras = others.flatMap(({ dimension, sign, port }): Candidate[] => {
        if (head.sign(dimension) === sign) return [{ port, wait: false }];
        const spent = counts ? head.state : 0;
        if (spent >= misroutes) return [];
        return [{ port, wait: false, rank: 1, state: counts ? spent + 1 : 0 }];
      });
      return [{ port: waited.port }, ...extras];
    },
  };
}
