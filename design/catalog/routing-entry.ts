import { type MakeAlgorithm, planOf } from '../routing/bind.ts';
import type { RoutingPlan } from '../routing/routing.ts';
import type { Family } from '../topologies/topology.ts';
import type { Entry } from './entry.ts';

export interface RoutingEntry extends Entry {
  /** The families of topology that it serves; any, if absent. */
  readonly topologies?: readonly Family[];
  build(...from: Parameters<MakeAlgorithm>): RoutingPlan;
}

/** The `build` of an algorithm that is written as a function. */
export function algorithm(make: MakeAlgorithm): RoutingEntry['build'] {
  return (topology, options, inNetwork) => planOf(make(topology, options, inNetwork), topology);
}
