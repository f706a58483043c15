// Levels of switches, with endpoints only at level 0. A switch's position is its column, in digits
// `c0`, `c1`..., and then its level. Node number = slot + radix · column.
import { indices } from '../numbers.ts';
import { digitsOf, numbered, regular, type Wiring, withEndpointPorts } from './regular.ts';
import type { Topology } from './topology.ts';
import { SLOT } from './topology.ts';

function multistage(
  radix: number,
  order: number,
  levels: number,
  wiring: Omit<Wiring, 'position'>,
): Topology {
  const column = digitsOf('c', order - 1, radix);
  const level = levels > 1 ? [{ name: 'level', radix: levels }] : [];
  const switches = regular({ ...wiring, position: [...column, ...level] });
  const { ports, slots } = withEndpointPorts(switches, radix);
  const columns = indices(radix ** (order - 1));
  return {
    ...switches,
    ports,
    nodes: columns.flatMap((router) => slots.map((port) => ({ router, port }))),
    address: [{ name: SLOT, radix }, ...column],
    routerNames: indices(levels).flatMap((row) => columns.map((index) => `L${row}.${index}`)),
  };
}

/** A k-ary n-tree, for n of 2 or more. Between levels l and l + 1, a link sets column digit l. */
export function fatTree(radix: number, order: number): Topology {
  const levelPlace = order - 1;
  return multistage(radix, order, order, {
    family: 'fat-tree',
    description: `${radix ** order}-node fat tree of radix ${radix}`,
    linkPorts: [...numbered('down', radix), ...numbered('up', radix)],
    neighbour(here, port) {
      const goesUp = port >= radix;
      const level = here[levelPlace] + (goesUp ? 1 : -1);
      if (level < 0 || level === order) return undefined;
      const place = Math.min(level, here[levelPlace]);
      const position = here.with(place, port % radix).with(levelPlace, level);
      return { position, port: goesUp ? here[place] : radix + here[place] };
    },
  });
}

/**
 * A k-ary n-fly, for n of 2 or more. A link out of level l sets column digit l. The last stage
 * shares its routers with the first, so that a node sends and receives at one port.
 */
export function butterfly(radix: number, order: number): Topology {
  const levels = order - 1;
  return multistage(radix, order, levels, {
    family: 'butterfly',
    description: `${radix ** order}-node butterfly of radix ${radix}`,
    linkPorts: numbered('link', radix),
    neighbour(here, port) {
      if (levels === 1) return port === here[0] ? undefined : { position: [port], port: here[0] };
      const level = here[levels];
      const position = here.with(level, port).with(levels, (level + 1) % levels);
      return { position, port: here[level] };
    },
  });
}
