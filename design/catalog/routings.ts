import type { OptionReader } from '../options/reader.ts';
import { type BuiltInAlgorithm, planOf } from '../routing/bind.ts';
import type { RoutingPlan } from '../routing/routing.ts';
import { xy } from '../routing/xy.ts';
import type { Family, Topology } from '../topologies/topology.ts';
import type { Entry } from './entry.ts';

export interface RoutingEntry extends Entry {
  /** The families of topology that it serves; any, if absent. */
  readonly topologies?: readonly Family[];
  build(topology: Topology, options: OptionReader): RoutingPlan;
}

/** The `build` of an algorithm that is written as a function. */
export function algorithm(
  make: (topology: Topology, options: OptionReader) => BuiltInAlgorithm,
): RoutingEntry['build'] {
  return (topology, options) => planOf(make(topology, options), topology);
}

export const ROUTINGS = {
  xy: {
    summary: 'Dimension order: finish x, then y, then z',
    example: 'network --size 2x3 --routing xy',
    topologies: ['mesh'],
    build: algorithm(xy),
  },
} as const satisfies Record<string, RoutingEntry>;

export type RoutingKind = keyof typeof ROUTINGS;
