// Port 1 + d of a hypercube flips bit d. A bit's sign is −1 if it must be cleared, and 1 if set.
import { indices } from '../../numbers.ts';
import type { Head, RoutedNetwork, RoutingAlgorithm } from '../algorithm.ts';
import { adaptiveVcs, escapeVc } from './classes.ts';

function portsWhere({ position }: RoutedNetwork, test: (bit: number) => boolean): number[] {
  return indices(position.length)
    .filter(test)
    .map((bit) => 1 + bit);
}

/** The ports of the bits that are still wrong, lowest first. */
export function wrongBits(network: RoutedNetwork, head: Head): number[] {
  return portsWhere(network, (bit) => head.sign(bit) !== 0);
}

export function eCube({ position }: RoutedNetwork, first: 'highest' | 'lowest'): RoutingAlgorithm {
  const rising = indices(position.length);
  const order = first === 'lowest' ? rising : rising.toReversed();
  return {
    name: 'e-cube',
    route: (head) => [{ port: 1 + (order.find((bit) => head.sign(bit) !== 0) ?? 0) }],
  };
}

/** Glass and Ni: clear bits, then set bits. The non-minimal form may also clear a right bit. */
export function pCube(network: RoutedNetwork, nonMinimal: boolean): RoutingAlgorithm {
  return {
    name: 'p-cube',
    route(head) {
      const toClear = portsWhere(network, (bit) => head.sign(bit) < 0);
      if (toClear.length === 0) return wrongBits(network, head).map((port) => ({ port }));
      const isSpare = (bit: number): boolean => head.sign(bit) === 0 && head.hereIsOdd(bit);
      const spare = nonMinimal ? portsWhere(network, isSpare) : [];
      return [...toClear.map((port) => ({ port })), ...spare.map((port) => ({ port, rank: 1 }))];
    },
  };
}

/** Any wrong bit on the upper VCs. A head waits for VC 0 of its lowest wrong bit. */
export function duatoHypercube(network: RoutedNetwork): RoutingAlgorithm {
  return {
    name: 'duato-hypercube',
    minVcs: 2,
    drainVcs: true,
    route(head) {
      const ports = wrongBits(network, head);
      return [...adaptiveVcs(head, 1, ports), escapeVc(ports[0])];
    },
  };
}

/** Schwiebert and Jayasimha: if the lowest wrong bit must be cleared, VC 0 serves any wrong bit. */
export function enhancedFullyAdaptive(network: RoutedNetwork): RoutingAlgorithm {
  const duato = duatoHypercube(network);
  return {
    ...duato,
    name: 'enhanced-fully-adaptive',
    route(head) {
      const [lowest, ...higher] = wrongBits(network, head);
      const borrowed = head.sign(lowest - 1) < 0 ? higher : [];
      return [
        ...duato.route(head),
        ...borrowed.map((port) => ({ ...escapeVc(port), wait: false })),
      ];
    },
  };
}
