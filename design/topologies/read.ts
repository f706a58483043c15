// Each kind of topology from its options.
import { LIMITS } from '../limits.ts';
import { indices, product } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import { flattenedButterfly, mesh, ring } from './mesh.ts';
import { withoutMissing } from './missing.ts';
import type { Series } from './size.ts';
import { limitPorts, RADIX, readConcentration, readOrder, readSize, SIZE } from './size.ts';
import type { Topology } from './topology.ts';

type Read = (options: OptionReader) => Topology;

const DEFAULT_SIDES = [4, 4];
const DEFAULT_RING = 8;

export function readGrid(make: (sides: readonly number[]) => Topology): Read {
  return (options) => readConcentration(options, make(readSize(options, DEFAULT_SIDES)));
}

export function readMesh(options: OptionReader): Topology {
  return withoutMissing(readGrid(mesh)(options), options);
}

export function readRing(options: OptionReader): Topology {
  return readConcentration(options, ring(product(readSize(options, [DEFAULT_RING]))));
}

export function readFlattenedButterfly(options: OptionReader): Topology {
  const ports = readSize(options, DEFAULT_SIDES).reduce((sum, side) => sum + side - 1, 1);
  limitPorts(options, SIZE, ports);
  return readGrid(flattenedButterfly)(options);
}

export function readSeries(series: Series, make: (order: number) => Topology): Read {
  return (options) => readConcentration(options, make(readOrder(options, series)));
}

export function powersOf(radix: number, name: string, leastOrder: number): Series {
  const defaultOrder = Math.max(leastOrder, Math.floor(4 / Math.log2(radix)));
  return { name, leastOrder, defaultOrder, nodes: (order) => radix ** order };
}

export function factorial(count: number): number {
  return product(indices(count).map((index) => index + 1));
}

export function readMultistage(
  name: string,
  make: (radix: number, order: number) => Topology,
): Read {
  return (options) => {
    const radix = options.read(RADIX);
    const order = readOrder(options, powersOf(radix, `${name} with --radix ${radix}`, 2));
    const topology = make(radix, order);
    limitPorts(options, RADIX, topology.ports.length);
    if (topology.routers <= LIMITS.nodes) return topology;
    const excess = `needs ${topology.routers} routers; the limit is ${LIMITS.nodes}`;
    throw options.refuse(SIZE, `${excess}. A larger --radix needs fewer.`);
  };
}
