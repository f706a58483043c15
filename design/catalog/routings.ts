import type { OptionReader } from '../options/reader.ts';
import type { Routing } from '../routing/routing.ts';
import { xy } from '../routing/xy.ts';
import type { Topology } from '../topologies/topology.ts';
import type { Entry } from './entry.ts';

export interface RoutingEntry extends Entry {
  build(topology: Topology, vcs: number, options: OptionReader): Routing;
}

export const ROUTINGS = {
  xy: {
    summary: 'Dimension order: finish x, then y, then z',
    example: 'network --size 2x3 --routing xy',
    build: xy,
  },
} as const satisfies Record<string, RoutingEntry>;

export type RoutingKind = keyof typeof ROUTINGS;
