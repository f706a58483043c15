// The options that size a topology. Whatever the topology, the sides of --size multiply to its
// number of nodes, before any --concentration.
import { LIMITS } from '../limits.ts';
import { product } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import { type DefaultedOption, integer, type Option, shape } from '../options/types.ts';
import { listed } from '../text.ts';
import { concentrated } from './regular.ts';
import type { Topology } from './topology.ts';

export const SIZE: Option<readonly number[]> = {
  name: 'size',
  summary: 'Nodes along each dimension of a grid (default 4x4), or in all for other topologies',
  type: shape,
};

export const CONCENTRATION: DefaultedOption<number> = {
  name: 'concentration',
  summary: 'Endpoints at each router',
  type: integer(1, LIMITS.ports),
  default: 1,
};

export const RADIX: DefaultedOption<number> = {
  name: 'radix',
  summary: 'Endpoints on a switch of the first level, and links from a switch to the next level',
  type: integer(2, LIMITS.ports / 2),
  default: 2,
};

export const LINK_STAGES: DefaultedOption<number> = {
  name: 'link-stages',
  summary: 'Registers on each link between routers; each adds a cycle to a hop',
  type: integer(0, LIMITS.linkStages),
  default: 0,
  applies: 'to a network with links, whose file does not give the stages of them all',
};

export function readSize(options: OptionReader, fallback: readonly number[]): readonly number[] {
  const sides = options.read(SIZE, fallback);
  const nodes = product(sides);
  if (nodes > LIMITS.nodes) {
    throw options.refuse(SIZE, `has ${nodes} nodes; the limit is ${LIMITS.nodes}.`);
  }
  return sides;
}

/** A topology that comes in one size for each order. */
export interface Series {
  /** "a hypercube". */
  readonly name: string;
  readonly leastOrder: number;
  readonly defaultOrder: number;
  nodes(order: number): number;
}

/** The order whose number of nodes is the one that `--size` gives. */
export function readOrder(options: OptionReader, series: Series): number {
  const { name, leastOrder, defaultOrder, nodes } = series;
  const sizes: number[] = [];
  for (let order = leastOrder; nodes(order) <= LIMITS.nodes; order++) sizes.push(nodes(order));
  const index = sizes.indexOf(product(readSize(options, [nodes(defaultOrder)])));
  if (index >= 0) return leastOrder + index;
  throw options.refuse(
    SIZE,
    `does not suit ${name}, which has ${listed(sizes.map(String))} nodes.`,
  );
}

/** Refuses routers with too many ports, before they are built. */
export function limitPorts(options: OptionReader, cause: Option, ports: number): void {
  if (ports <= LIMITS.ports) return;
  throw options.refuse(cause, `needs routers of ${ports} ports; the limit is ${LIMITS.ports}.`);
}

export function readConcentration(options: OptionReader, topology: Topology): Topology {
  const count = options.read(CONCENTRATION);
  const nodes = count * topology.routers;
  if (nodes > LIMITS.nodes) {
    throw options.refuse(CONCENTRATION, `gives ${nodes} nodes; the limit is ${LIMITS.nodes}.`);
  }
  limitPorts(options, CONCENTRATION, topology.ports.length + count - 1);
  return concentrated(topology, count);
}

/** Gives `--link-stages` to each link that has no number of its own. */
export function readLinkStages(options: OptionReader, topology: Topology): Topology {
  if (topology.links.every(({ stages }) => stages !== undefined)) return topology;
  const stages = options.read(LINK_STAGES);
  if (stages === 0) return topology;
  return { ...topology, links: topology.links.map((link) => ({ stages, ...link })) };
}
