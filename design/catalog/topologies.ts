import type { OptionReader } from '../options/reader.ts';
import { mesh } from '../topologies/mesh.ts';
import { readSize, SIZE } from '../topologies/size.ts';
import type { Topology } from '../topologies/topology.ts';
import type { Entry } from './entry.ts';
import type { RoutingKind } from './routings.ts';

export interface TopologyEntry extends Entry {
  readonly defaultRouting: RoutingKind;
  build(options: OptionReader): Topology;
}

export const TOPOLOGIES = {
  mesh: {
    summary: 'A grid with one endpoint at each router',
    example: 'network --topology mesh --size 3x2',
    options: [SIZE],
    defaultRouting: 'xy',
    build: (options) => mesh(readSize(options, [4, 4])),
  },
} as const satisfies Record<string, TopologyEntry>;

export type TopologyKind = keyof typeof TOPOLOGIES;
