// Meshes with routers left out.
import { indices } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import { list, type Option, text } from '../options/types.ts';
import { counted } from '../text.ts';
import { liveRouters, separated } from './graph.ts';
import { routerName, type Topology, toDigits } from './topology.ts';

const CORNER = /^([ns])([ew])(?::([1-9]\d*)x([1-9]\d*))?$/i;

export const MISSING: Option<readonly string[]> = {
  name: 'missing',
  summary: 'Routers to leave out: corners, such as ne or sw:2x3, and router numbers',
  type: list(
    text(
      'a corner (ne, nw, se or sw), a corner with a size such as ne:2x3, or a router number',
      (item) => CORNER.test(item) || /^\d+$/.test(item),
    ),
  ),
};

function routersOf(item: string, topology: Topology, options: OptionReader): number[] {
  const { position, routers, description } = topology;
  const corner = CORNER.exec(item.toLowerCase());
  if (!corner) {
    if (Number(item) < routers) return [Number(item)];
    throw options.refuse(MISSING, `names router ${item}; the last is ${routers - 1}.`);
  }
  if (position.length !== 2) {
    throw options.refuse(MISSING, `names a corner, which needs a 2D mesh, not a ${description}.`);
  }
  const [, northSouth, eastWest, width = '1', height = '1'] = corner;
  const [columns, rows] = position.map(({ radix }) => radix);
  if (Number(width) >= columns || Number(height) >= rows) {
    const largest = `${columns - 1}x${rows - 1}`;
    throw options.refuse(MISSING, `is too large: a corner of this mesh is at most ${largest}.`);
  }
  return indices(routers).filter((router) => {
    const [x, y] = toDigits(router, position);
    const fromSide = eastWest === 'w' ? x : columns - 1 - x;
    const fromEnd = northSouth === 's' ? y : rows - 1 - y;
    return fromSide < Number(width) && fromEnd < Number(height);
  });
}

/** The other routers keep their numbers. */
export function withoutRouters(topology: Topology, dead: ReadonlySet<number>): Topology {
  return {
    ...topology,
    links: topology.links.filter(({ from, to }) => !dead.has(from.router) && !dead.has(to.router)),
    deadRouters: [...dead].sort((a, b) => a - b),
    deadNodes: indices(topology.nodes.length).filter((n) => dead.has(topology.nodes[n].router)),
  };
}

/** The topology less the routers that `--missing` names. */
export function withoutMissing(topology: Topology, options: OptionReader): Topology {
  const items = options.read(MISSING);
  if (!items) return topology;
  const dead = new Set(items.flatMap((item) => routersOf(item, topology, options)));
  if (dead.size === topology.routers) throw options.refuse(MISSING, 'leaves no router.');
  const rest: Topology = {
    ...withoutRouters(topology, dead),
    description: `${topology.description} less ${counted(dead.size, 'router')}`,
  };
  const pair = separated(rest, liveRouters(rest))?.map((router) => routerName(rest, router));
  if (pair) throw options.refuse(MISSING, `cuts router ${pair[0]} off from router ${pair[1]}.`);
  return rest;
}
