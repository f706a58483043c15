import type { OptionReader } from '../options/reader.ts';
import { type BuiltInAlgorithm, planOf } from '../routing/bind.ts';
import type { RoutingPlan } from '../routing/routing.ts';
import type { Family, Topology } from '../topologies/topology.ts';
import type { Entry } from './entry.ts';

export interface RoutingEntry extends Entry {
  /** The families of topology that it serves; any, if absent. */
  readonly topologies?: readonly Family[];
  /** The `routing` block is not `inNetwork`: nothing there loads or moves its configuration. */
  build(topology: Topology, options: OptionReader, inNetwork: boolean): RoutingPlan;
}

/** The `build` of an algorithm that is written as a function. */
export function algorithm(
  make: (topology: Topology, options: OptionReader, inNetwork: boolean) => BuiltInAlgorithm,
): RoutingEntry['build'] {
  return (topology, options, inNetwork) => planOf(make(topology, options, inNetwork), topology);
}
