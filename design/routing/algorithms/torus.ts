// Routing round rings, without an escape channel.
import type { Head, RoutedNetwork, RoutingAlgorithm } from '../algorithm.ts';
import type { BuiltInAlgorithm } from '../bind.ts';
import { classVcs, inputClass } from './classes.ts';
import { crossesEdge, firstDimension, type Move, meshMoves, move, reverse } from './moves.ts';

function longestSide({ position }: RoutedNetwork): number {
  return Math.max(1, ...position.map(({ radix }) => radix));
}

/** Dimension order, the shorter way round. The upper class serves a ring from its wrap onwards. */
export function dateline(network: RoutedNetwork): BuiltInAlgorithm {
  // No packet takes two links of a ring of three.
  const classes = longestSide(network) > 3 ? 2 : 1;
  return {
    name: 'dateline',
    minVcs: classes,
    foldsClasses: true,
    route(head) {
      const dimension = firstDimension(network, head);
      // Odd routers break ties downwards, which evens the load on the two directions.
      const goesBack = head.vcs > 1 && head.halfWay(dimension) && head.hereIsOdd(dimension);
      const next = move(dimension, goesBack ? -1 : head.shorterWay(dimension));
      if (classes === 1) return [{ port: next.port }];
      const kept = head.cameBy(reverse(next).port) ? inputClass(head, classes) : 0;
      return [
        { port: next.port, vcs: classVcs(head, classes, crossesEdge(head, next) ? 1 : kept) },
      ];
    },
  };
}

/** Dally and Seitz: highest dimension first, in the upper class while the wrap is still to come. */
export function dallySeitzTorus(network: RoutedNetwork): BuiltInAlgorithm {
  const classes = longestSide(network) > 2 ? 2 : 1;
  return {
    name: 'dally-seitz-torus',
    minVcs: classes,
    foldsClasses: true,
    route(head) {
      const dimension = network.position.findLastIndex((_, place) => head.sign(place) !== 0);
      const vcs = classVcs(head, classes, head.sign(dimension) > 0 ? 1 : 0);
      return [{ port: 1 + dimension, vcs }];
    },
  };
}

/** Going the opposite way to `direct`, and so over the wrap, takes fewer hops. */
function wrapIsShorter(head: Head, { dimension, sign }: Move): boolean {
  return head.shorterWay(dimension) !== sign && !head.halfWay(dimension);
}

/** Glass and Ni: a wrap may be a packet's first hop. The rest is dimension order on the mesh. */
export function wrapFirstHop(network: RoutedNetwork): RoutingAlgorithm {
  return {
    name: 'wrap-first-hop',
    route(head) {
      const direct = meshMoves(network, head);
      const gains = (way: Move): boolean =>
        crossesEdge(head, reverse(way)) && wrapIsShorter(head, way);
      const avoided = head.injected ? direct.find(gains) : undefined;
      return [{ port: (avoided ? reverse(avoided) : direct[0]).port }];
    },
  };
}

/**
 * Glass and Ni: links that lower a coordinate come before links that raise one, so the wrap from
 * the top is negative and the wrap from 0 is positive. Each ring is crossed by its shortest legal way.
 */
export function negativeFirstTorus(network: RoutedNetwork): RoutingAlgorithm {
  const shortestLegal = (head: Head, direct: Move): Move => {
    const { dimension, sign } = direct;
    if (!wrapIsShorter(head, direct)) return direct;
    // Nothing negative may follow a positive link, so a wrap must start or end the ring's top.
    const top = network.position[dimension].radix - 1;
    const isLegal = sign < 0 ? head.edge(dimension) > 0 : head.there(dimension) === top;
    return isLegal ? reverse(direct) : direct;
  };
  return {
    name: 'negative-first-torus',
    route(head) {
      const moves = meshMoves(network, head).map((direct) => shortestLegal(head, direct));
      const lowering = moves.filter((next) => next.sign < 0 !== crossesEdge(head, next));
      return (lowering.length > 0 ? lowering : moves).map(({ port }) => ({ port }));
    },
  };
}
