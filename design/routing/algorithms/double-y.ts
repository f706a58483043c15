// Routing on a 2D mesh with one class of VC along x and two along y. The first y class belongs to
// packets that may still go west; once a packet has gone east or used the second, it never does.
import type { Candidate, Head, RoutedNetwork, RoutingAlgorithm } from '../algorithm.ts';
import { classVcs, inputClass } from './classes.ts';
import { allMoves, crossesEdge, lastMove, type Move, meshMoves } from './moves.ts';

const X = 0;
const CLASSES = 2;
const [FIRST, SECOND] = [0, 1];

function onClasses(head: Head, { port }: Move, classes: readonly number[], rank = 0): Candidate {
  return { port, vcs: classes.flatMap((index) => classVcs(head, CLASSES, index)), rank };
}

/** The head came travelling east, or on the second class. */
function isDoneWithWest(head: Head, last: Move | undefined): boolean {
  if (!last) return false;
  return last.dimension === X ? last.sign > 0 : inputClass(head, CLASSES) === SECOND;
}

/** Every shortest route. `yClasses` are those that a head may take along y. */
function minimalDoubleY(
  name: string,
  network: RoutedNetwork,
  yClasses: (head: Head) => number[],
): RoutingAlgorithm {
  return {
    name,
    minVcs: CLASSES,
    route: (head) =>
      meshMoves(network, head).map((next) =>
        onClasses(head, next, next.dimension === X ? [FIRST] : yClasses(head)),
      ),
  };
}

/** Eastbound packets keep to the second class, and all others to the first. */
export function dyxy(network: RoutedNetwork): RoutingAlgorithm {
  return minimalDoubleY('dyxy', network, (head) => {
    const isEastbound = head.sign(X) > 0 || isDoneWithWest(head, lastMove(network, head));
    return [isEastbound ? SECOND : FIRST];
  });
}

/** Glass and Ni's maximally adaptive form: either class, wherever both are safe. */
export function madY(network: RoutedNetwork): RoutingAlgorithm {
  return minimalDoubleY('mad-y', network, (head) => {
    if (head.sign(X) < 0) return [FIRST];
    return isDoneWithWest(head, lastMove(network, head)) ? [SECOND] : [FIRST, SECOND];
  });
}

function haraClasses(head: Head, last: Move | undefined, { dimension, sign }: Move): number[] {
  const mayGoWest = !isDoneWithWest(head, last);
  if (dimension === X) return (sign > 0 ? head.sign(X) > 0 : mayGoWest) ? [FIRST] : [];
  const isUTurn = last?.dimension === dimension && last.sign !== sign;
  // Of the U-turns within a class, only that from north to south on the first is safe.
  const takesFirst = mayGoWest && !(isUTurn && sign > 0);
  const canFinish = head.sign(X) > 0 || (head.sign(X) === 0 && head.sign(dimension) === sign);
  const takesSecond = canFinish && (mayGoWest || !isUTurn);
  return [...(takesFirst ? [FIRST] : []), ...(takesSecond ? [SECOND] : [])];
}

/** mad-y with every detour and U-turn from which the destination can still be reached. */
export function hara(network: RoutedNetwork): RoutingAlgorithm {
  return {
    name: 'hara',
    minVcs: CLASSES,
    route(head) {
      const last = lastMove(network, head);
      const moves = allMoves(network).filter((next) => !crossesEdge(head, next));
      return moves.map((next) => {
        const rank = head.sign(next.dimension) === next.sign ? 0 : 1;
        return onClasses(head, next, haraClasses(head, last, next), rank);
      });
    },
  };
}
