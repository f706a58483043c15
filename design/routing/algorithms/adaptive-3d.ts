import type { RoutedNetwork, RoutingAlgorithm } from '../algorithm.ts';
import { meshMoves } from './moves.ts';
import { SUBNETWORKS, subnetworkVcs } from './subnetworks.ts';

/** Every shortest route through a 3D mesh, within the subnetwork that holds its directions. */
export function adaptive3d(network: RoutedNetwork): RoutingAlgorithm {
  return {
    name: 'adaptive-3d-224',
    minVcs: SUBNETWORKS,
    route: (head) =>
      meshMoves(network, head).map((next) => ({ port: next.port, vcs: subnetworkVcs(head, next) })),
  };
}
