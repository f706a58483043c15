// The deterministic routing of fat trees and butterflies. None has a cycle, so one VC is enough.
import type { Topology } from '../../topologies/topology.ts';
import type { Head, RoutedNetwork, RoutingAlgorithm } from '../algorithm.ts';
import { firstDimension } from './moves.ts';

function levelOf({ position }: RoutedNetwork, head: Head): number {
  return position.at(-1)?.name === 'level' ? head.here('level') : 0;
}

/**
 * Up to the nearest common ancestor, and down. The destination's digits choose the way up, so each
 * link on the way down carries packets for one node alone.
 */
export function nearestAncestor(topology: Topology): RoutingAlgorithm {
  const digits = topology.address.map(({ name }) => name);
  return {
    name: 'nearest-ancestor',
    route(head) {
      const level = levelOf(topology, head);
      const isAncestor = digits.slice(level + 1).every((name) => head.sign(name) === 0);
      return [{ port: `${isAncestor ? 'down' : 'up'}${head.there(digits[level])}` }];
    },
  };
}

/** Each level of a butterfly takes its port from one digit of the destination. */
export function destinationTag(network: RoutedNetwork): RoutingAlgorithm {
  return {
    name: 'destination-tag',
    route: (head) => [{ port: `link${head.there(`c${levelOf(network, head)}`)}` }],
  };
}

/** One hop for each dimension of a flattened butterfly, lowest first. */
export function rowColumn(network: RoutedNetwork): RoutingAlgorithm {
  return {
    name: 'row-column',
    route(head) {
      const dimension = firstDimension(network, head);
      const { name, radix } = network.position[dimension];
      const offset = (head.there(dimension) - head.here(dimension) + radix) % radix;
      return [{ port: `${name}_plus${offset}` }];
    },
  };
}
