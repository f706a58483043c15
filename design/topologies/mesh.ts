// Grids: routers at whole coordinates.
import { indices } from '../numbers.ts';
import { regular } from './regular.ts';
import type { Digit, Topology } from './topology.ts';

const AXES = [
  { name: 'x', positive: 'east', negative: 'west' },
  { name: 'y', positive: 'north', negative: 'south' },
  { name: 'z', positive: 'up', negative: 'down' },
];

type Axis = (typeof AXES)[number] & Digit;

/** A side of 1 has no coordinate and no ports. */
function axesOf(sides: readonly number[]): Axis[] {
  const axes = sides.map((radix, dimension) => {
    const name = `d${dimension}`;
    const names = AXES[dimension] ?? { name, positive: `${name}_plus`, negative: `${name}_minus` };
    return { ...names, radix };
  });
  return axes.filter(({ radix }) => radix > 1);
}

function coordinates(sides: readonly number[]): Digit[] {
  return axesOf(sides).map(({ name, radix }) => ({ name, radix }));
}

/** The port of a mesh or a torus that leads along digit `place`, upwards or downwards. */
export function portTowards(place: number, direction: 1 | -1): number {
  return 2 * place + (direction > 0 ? 1 : 2);
}

/** As it reads before a family's name: "4x4", or "5-router" in one dimension. */
function extentOf(sides: readonly number[]): string {
  return sides.length > 1 ? sides.join('x') : `${sides[0]}-router`;
}

function grid(family: 'mesh' | 'torus', sides: readonly number[], description: string): Topology {
  const position = coordinates(sides);
  return regular({
    family,
    description,
    position,
    linkPorts: axesOf(sides).flatMap(({ positive, negative }) => [positive, negative]),
    neighbour(here, port) {
      const place = port >> 1;
      const { radix } = position[place];
      const next = here[place] + (port % 2 === 0 ? 1 : -1);
      if (family === 'mesh' && (next < 0 || next === radix)) return undefined;
      return { position: here.with(place, (next + radix) % radix), port: port ^ 1 };
    },
  });
}

export function mesh(sides: readonly number[]): Topology {
  return grid('mesh', sides, `${extentOf(sides)} mesh`);
}

export function torus(sides: readonly number[]): Topology {
  return grid('torus', sides, `${extentOf(sides)} torus`);
}

export function ring(nodes: number): Topology {
  return grid('torus', [nodes], `${nodes}-node ring`);
}

/** Port 1 + d lowers coordinate d by one, and wraps from 0. */
export function oneWayTorus(sides: readonly number[]): Topology {
  const position = coordinates(sides);
  return regular({
    family: 'one-way-torus',
    description: `${extentOf(sides)} one-way torus`,
    position,
    linkPorts: position.map(({ name }) => name),
    neighbour(here, place) {
      const { radix } = position[place];
      return { position: here.with(place, (here[place] + radix - 1) % radix), port: place };
    },
  });
}

/** A link to every other router of each row. Port `x_plus2` adds 2 to x, modulo the side. */
export function flattenedButterfly(sides: readonly number[]): Topology {
  const position = coordinates(sides);
  const steps = position.flatMap(({ name, radix }, place) =>
    indices(radix - 1).map((index) => ({ name, radix, place, offset: index + 1 })),
  );
  return regular({
    family: 'flattened-butterfly',
    description: `${extentOf(sides)} flattened butterfly`,
    position,
    linkPorts: steps.map(({ name, offset }) => `${name}_plus${offset}`),
    neighbour(here, port) {
      const { radix, place, offset } = steps[port];
      const back = port + radix - 2 * offset;
      return { position: here.with(place, (here[place] + offset) % radix), port: back };
    },
  });
}
