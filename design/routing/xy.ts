import { portTowards } from '../topologies/mesh.ts';
import type { RoutedNetwork, RoutingAlgorithm } from './algorithm.ts';

export function xy({ position }: RoutedNetwork): RoutingAlgorithm {
  return {
    name: 'xy',
    route(head) {
      const dimension = position.findIndex((_, place) => head.sign(place) !== 0);
      return [{ port: portTowards(dimension, head.sign(dimension) > 0 ? 1 : -1) }];
    },
  };
}
