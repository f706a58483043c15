// The deterministic routing of cube-connected cycles, shuffle-exchanges and de Bruijn graphs.
import { indices } from '../../numbers.ts';
import type { Head, RoutedNetwork, RoutingAlgorithm } from '../algorithm.ts';
import { classVcs, inputClass } from './classes.ts';

/**
 * Dally and Seitz, for cube-connected cycles: round to the top place in class 2, down the places
 * correcting bits in class 1, and round again to the destination's place in class 0.
 */
export function cubeCycles({ position }: RoutedNetwork): RoutingAlgorithm {
  const bits = indices(position.length - 1);
  const via = (head: Head, port: string, index: number) => [
    { port, vcs: classVcs(head, 3, index) },
  ];
  return {
    name: 'cube-cycles',
    minVcs: 3,
    route(head) {
      const highestWrong = bits.findLast((bit) => head.sign(bit) !== 0);
      if (highestWrong === undefined) return via(head, 'cycle', head.sign('place') > 0 ? 1 : 0);
      const place = head.here('place');
      if (highestWrong === place) return via(head, 'cube', 0);
      return via(head, 'cycle', highestWrong > place ? 2 : 1);
    },
  };
}

/** Dally and Seitz: each stage corrects one bit, highest first, on a class of its own. */
export function shuffleStages({ position }: RoutedNetwork): RoutingAlgorithm {
  const stages = position.length;
  const stageOf = (head: Head): number => {
    if (head.injected) return stages - 1;
    return Math.max(0, inputClass(head, stages) - (head.cameBy('shuffle') ? 1 : 0));
  };
  return {
    name: 'shuffle-stages',
    minVcs: stages,
    route(head) {
      const stage = stageOf(head);
      const port = head.hereIsOdd(0) === head.thereIsOdd(stage) ? 'shuffle' : 'exchange';
      return [{ port, vcs: classVcs(head, stages, stage) }];
    },
  };
}

/**
 * Boppana and Chalasani, for de Bruijn graphs: shift in the destination's bits after the longest
 * overlap. The class rises when a 0 follows a 1.
 */
export function shortestShift({ position }: RoutedNetwork): RoutingAlgorithm {
  const order = position.length;
  const classes = 1 + Math.floor(order / 2);
  const overlaps = (head: Head, length: number): boolean =>
    indices(length).every((bit) => head.hereIsOdd(bit) === head.thereIsOdd(order - length + bit));
  return {
    name: 'shortest-shift',
    minVcs: classes,
    route(head) {
      const overlap = indices(order).findLast((length) => overlaps(head, length)) ?? 0;
      const shiftsOne = head.thereIsOdd(order - 1 - overlap);
      const rise = !shiftsOne && head.hereIsOdd(0) ? 1 : 0;
      const index = head.injected ? 0 : inputClass(head, classes) + rise;
      return [{ port: shiftsOne ? 'shift1' : 'shift0', vcs: classVcs(head, classes, index) }];
    },
  };
}
