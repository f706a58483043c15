import type { RoutedNetwork, RoutingAlgorithm } from '../algorithm.ts';
import { firstDimension, move } from './moves.ts';

export function xy(network: RoutedNetwork): RoutingAlgorithm {
  return {
    name: 'xy',
    route(head) {
      const dimension = firstDimension(network, head);
      return [{ port: move(dimension, head.sign(dimension)).port }];
    },
  };
}
