// Who sends to whom.

import { log2Ceiling } from '../../design/numbers.ts';
import { liveNodes } from '../../design/topologies/graph.ts';
import { fromDigits, type Topology, toDigits } from '../../design/topologies/topology.ts';
import type { Random } from '../random.ts';
import { SKEWS, type Skew, skewedDraw } from './skewed.ts';

export interface Hotspots {
  readonly nodes: readonly number[];
  /** The share of packets that go to one of them. */
  readonly share: number;
}

/** Draws a packet's destination. */
export type Target = (random: Random) => number;

interface Setting {
  readonly topology: Topology;
  readonly hotspots: Hotspots | undefined;
  readonly exponent?: number | undefined;
  /** For choices that are made once for the whole network. */
  readonly random: Random;
}

interface Pattern {
  readonly hasHotspots?: boolean;
  readonly hasExponent?: boolean;
  /** What the pattern needs, if this topology does not have it. */
  lacks?(topology: Topology): string | undefined;
  /** By sender. One whose partner is missing has no target. */
  targets(setting: Setting): (Target | undefined)[];
}

/** The sides of the grid of routers. A place among one router's endpoints is no coordinate. */
function sidesOf({ address }: Topology): number[] {
  return address.filter(({ name }) => name !== 'slot').map(({ radix }) => radix);
}

function oneOf(nodes: readonly number[]): Target {
  return (random) => nodes[random.below(nodes.length)];
}

function partnered(partnerOf: (node: number, topology: Topology) => number): Pattern['targets'] {
  return ({ topology }) =>
    topology.nodes.map((_, node) => {
      const partner = partnerOf(node, topology);
      return topology.deadNodes.includes(partner) ? undefined : () => partner;
    });
}

/** `move` gives one coordinate of the partner. */
function byCoordinates(
  move: (here: readonly number[], place: number, sides: readonly number[]) => number,
): Pattern['targets'] {
  return partnered((node, topology) => {
    const sides = sidesOf(topology);
    const here = toDigits(node, topology.address);
    const there = here.map((digit, i) => (i < sides.length ? move(here, i, sides) : digit));
    return fromDigits(there, topology.address);
  });
}

/** `from` says which of the sender's bits becomes this bit of the partner. */
function byBits(from: (bit: number, bits: number) => number): Pattern {
  return {
    lacks({ nodes: { length } }) {
      const isPowerOfTwo = (length & (length - 1)) === 0;
      return isPowerOfTwo ? undefined : 'a number of nodes that is a power of two, such as 4x4';
    },
    targets: partnered((node, { nodes }) => {
      const bits = log2Ceiling(nodes.length);
      let partner = 0;
      for (let bit = 0; bit < bits; bit++) partner |= ((node >> from(bit, bits)) & 1) << bit;
      return partner;
    }),
  };
}

/** The place that a transpose swaps with this one: the same in the other half. */
function across(place: number, sides: readonly number[]): number {
  return (place + sides.length / 2) % sides.length;
}

function lacksSquare(topology: Topology): string | undefined {
  const sides = sidesOf(topology);
  const isSquare =
    sides.length % 2 === 0 && sides.every((side, place) => side === sides[across(place, sides)]);
  return isSquare ? undefined : 'a square grid, such as 4x4';
}

function skewed(skew: Skew): Pattern['targets'] {
  return ({ topology, exponent = 0 }) => {
    const live = liveNodes(topology);
    const draw = skewedDraw(skew, live.length, exponent);
    return topology.nodes.map((_, node) => {
      const sender = live.indexOf(node);
      return (random) => live[draw(sender, random)];
    });
  };
}

const TABLE = {
  uniform: {
    targets({ topology }) {
      const anywhere = oneOf(liveNodes(topology));
      return topology.nodes.map(() => anywhere);
    },
  },
  transpose: {
    lacks: lacksSquare,
    targets: byCoordinates((here, place, sides) => here[across(place, sides)]),
  },
  'anti-transpose': {
    lacks: lacksSquare,
    targets: byCoordinates((here, place, sides) => sides[place] - 1 - here[across(place, sides)]),
  },
  'bit-complement': { targets: partnered((node, { nodes }) => nodes.length - 1 - node) },
  'bit-reverse': byBits((bit, bits) => bits - 1 - bit),
  shuffle: byBits((bit, bits) => (bit + bits - 1) % bits),
  tornado: {
    lacks: (topology) =>
      sidesOf(topology).some((side) => side > 2) ? undefined : 'a side of 3 or more, such as 4x4',
    targets: byCoordinates(
      (here, place, sides) => (here[place] + Math.ceil(sides[place] / 2) - 1) % sides[place],
    ),
  },
  neighbour: { targets: byCoordinates((here, place, sides) => (here[place] + 1) % sides[place]) },
  hotspot: {
    hasHotspots: true,
    targets({ topology, hotspots }) {
      const anywhere = oneOf(liveNodes(topology));
      const hot = oneOf(hotspots?.nodes ?? []);
      const share = hotspots?.share ?? 0;
      const target: Target = (random) => (random.chance(share) ? hot(random) : anywhere(random));
      return topology.nodes.map(() => target);
    },
  },
  'random-permutation': {
    targets(setting) {
      const live = liveNodes(setting.topology);
      const unused = [...live];
      const draw = (): number => unused.splice(setting.random.below(unused.length), 1)[0];
      const partners = new Map(live.map((node) => [node, draw()]));
      return partnered((node) => partners.get(node) ?? node)(setting);
    },
  },
  diagonal: { targets: skewed(SKEWS.diagonal) },
  'diagonal-easy': { targets: skewed(SKEWS['diagonal-easy']) },
  power2: { targets: skewed(SKEWS.power2) },
  zipf: { hasExponent: true, targets: skewed(SKEWS.zipf) },
} satisfies Record<string, Pattern>;

export type PatternName = keyof typeof TABLE;

export const PATTERNS: Readonly<Record<PatternName, Pattern>> = TABLE;

/** The live node nearest in number to the middle of the grid. */
export function centreOf(topology: Topology): number {
  const sides = sidesOf(topology);
  const digits = topology.address.map((_, place) => (sides[place] ?? 0) >> 1);
  const middle = fromDigits(digits, topology.address);
  return liveNodes(topology).toSorted((a, b) => Math.abs(a - middle) - Math.abs(b - middle))[0];
}
