import { indices, product } from '../numbers.ts';
import { type Digit, type Link, type Topology, type TopologyPort, toDigits } from './topology.ts';

const AXES = [
  { name: 'x', positive: 'east', negative: 'west' },
  { name: 'y', positive: 'north', negative: 'south' },
  { name: 'z', positive: 'up', negative: 'down' },
];

function axis(dimension: number): (typeof AXES)[number] {
  const name = `d${dimension}`;
  return AXES[dimension] ?? { name, positive: `${name}_plus`, negative: `${name}_minus` };
}

export const LOCAL_PORT = 0;

/** The port that leads along digit `place` of the position, upwards or downwards. */
export function portTowards(place: number, direction: 1 | -1): number {
  return 2 * place + (direction > 0 ? 1 : 2);
}

/** A side of 1 has no coordinate and no ports. */
export function mesh(sides: readonly number[]): Topology {
  const axes = sides.map((radix, i) => ({ ...axis(i), radix })).filter(({ radix }) => radix > 1);
  const digits: Digit[] = axes.map(({ name, radix }) => ({ name, radix }));
  const routers = product(sides);

  const links: Link[] = [];
  for (const router of indices(routers)) {
    let stride = 1;
    toDigits(router, digits).forEach((coordinate, place) => {
      const near = { router, port: portTowards(place, 1) };
      const far = { router: router + stride, port: portTowards(place, -1) };
      const { radix } = digits[place];
      if (coordinate + 1 < radix) links.push({ from: near, to: far }, { from: far, to: near });
      stride *= radix;
    });
  }

  const directions = axes.flatMap(({ positive, negative }) => [positive, negative]);
  const linkPorts = directions.map((name): TopologyPort => ({ name, role: 'link' }));
  return {
    description: `${sides.join('x')} mesh`,
    routers,
    ports: [{ name: 'local', role: 'endpoint' }, ...linkPorts],
    links,
    nodes: indices(routers).map((router) => ({ router, port: LOCAL_PORT })),
    position: digits,
    address: digits,
  };
}
