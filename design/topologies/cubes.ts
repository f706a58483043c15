// Topologies whose routers are numbered by `order` bits, or by a permutation of `order` symbols.
import { indices } from '../numbers.ts';
import { digitsOf, numbered, regular } from './regular.ts';
import type { Topology } from './topology.ts';

/** Port 1 + d flips bit d. */
export function hypercube(order: number): Topology {
  return regular({
    family: 'hypercube',
    description: `${2 ** order}-node hypercube`,
    position: digitsOf('b', order, 2),
    routerNames: bitStrings(order),
    linkPorts: numbered('dim', order),
    neighbour: (here, port) => ({ position: here.with(port, 1 - here[port]), port }),
  });
}

function bitStrings(order: number): string[] {
  return indices(2 ** order).map((value) => value.toString(2).padStart(order, '0'));
}

/**
 * Each corner of a hypercube is a one-way cycle of `order` routers. The `cycle` port lowers the
 * `place` in that cycle, and the `cube` port flips the corner's bit at that place.
 */
export function cubeConnectedCycles(order: number): Topology {
  return regular({
    family: 'ccc',
    description: `${order * 2 ** order}-node cube-connected cycles`,
    position: [...digitsOf('b', order, 2), { name: 'place', radix: order }],
    routerNames: indices(order).flatMap((place) => bitStrings(order).map((c) => `${c}.${place}`)),
    linkPorts: ['cycle', 'cube'],
    neighbour(here, port) {
      const place = here[order];
      const alongCycle = here.with(order, (place + order - 1) % order);
      return { position: port === 0 ? alongCycle : here.with(place, 1 - here[place]), port };
    },
  });
}

/** `shuffle` rotates the bits left, so it loops at both ends; `exchange` flips bit 0. */
export function shuffleExchange(order: number): Topology {
  return regular({
    family: 'shuffle-exchange',
    description: `${2 ** order}-node shuffle-exchange`,
    position: digitsOf('b', order, 2),
    routerNames: bitStrings(order),
    linkPorts: ['shuffle', 'exchange'],
    neighbour(here, port) {
      const rotated = [here[order - 1], ...here.slice(0, -1)];
      return { position: port === 0 ? rotated : here.with(0, 1 - here[0]), port };
    },
  });
}

/** Port `shiftB` shifts bit B in from the right. It arrives at the port of the bit shifted out. */
export function deBruijn(order: number): Topology {
  return regular({
    family: 'de-bruijn',
    description: `${2 ** order}-node de Bruijn graph`,
    position: digitsOf('b', order, 2),
    routerNames: bitStrings(order),
    linkPorts: numbered('shift', 2),
    neighbour(here, port) {
      if (here.every((bit) => bit === port)) return undefined;
      return { position: [port, ...here.slice(0, -1)], port: here[order - 1] };
    },
  });
}

/** In dictionary order. */
function permutations(symbols: readonly number[]): number[][] {
  if (symbols.length === 0) return [[]];
  return symbols.flatMap((first, index) =>
    permutations(symbols.toSpliced(index, 1)).map((rest) => [first, ...rest]),
  );
}

/** A router for each permutation, in dictionary order. Port `swapI` swaps symbols 1 and I. */
export function starGraph(order: number): Topology {
  const words = permutations(indices(order).map((symbol) => symbol + 1));
  const routerNames = words.map((word) => word.join(''));
  const numberOf = new Map(routerNames.map((name, router) => [name, router]));
  return regular({
    family: 'star-graph',
    description: `${words.length}-node star graph`,
    position: [{ name: 'id', radix: words.length }],
    routerNames,
    linkPorts: numbered('swap', order + 1).slice(2),
    neighbour([router], port) {
      const word = words[router];
      const swapped = word.with(0, word[port + 1]).with(port + 1, word[0]);
      return { position: [numberOf.get(swapped.join('')) ?? router], port };
    },
  });
}
