// What changes routers' configuration while a network runs. It sees only the routers' pins, so it
// serves any pipeline.

import type { NetworkDesign } from '../../design/blocks/network.ts';
import type { Hop } from '../../design/routing/routing.ts';
import type { Link } from '../../design/topologies/topology.ts';
import type { Bits } from '../parts/bits.ts';
import type { Flit } from '../parts/flits.ts';
import type { EventCounts } from '../routers/bank.ts';

/** Ports that an option adds to the network, by name. */
export interface AddedPins {
  readonly inputs: Readonly<Record<string, Bits>>;
  readonly outputs: Readonly<Record<string, Bits>>;
}

/** A packet's stay in one router. */
export interface Visit {
  readonly router: number;
  readonly inPort: number;
  readonly destination: number;
  /** The router's configuration in the cycle in which the head arrived. */
  readonly config: readonly number[];
  readonly hops: readonly Hop[];
}

export interface Controller {
  readonly pins: AddedPins;
  readonly events: EventCounts;
  /** Asked as each cycle starts: the links that the pins make dead. A change makes a new array. */
  killedLinks?(): readonly Link[];
  /** The router's values of `Routing.config` in this cycle. A change makes a new array. */
  config(router: number): readonly number[];
  /** A head arrives in this cycle. */
  arrive?(visit: Visit): void;
  /** The packet's last flit is on `out_valid` in this cycle. */
  leave?(visit: Visit, outPort: number): void;
  /** The clock edge. */
  tick(): void;
}

/** For a router's model: the hops that a buffered head was given when it arrived. */
export interface StoredHops {
  hopsOf(head: Flit): readonly Hop[];
}

export function configAfterReset({ topology, router }: NetworkDesign): number[][] {
  const { config } = router.routing;
  return Array.from({ length: topology.routers }, (_, at) => config.map((f) => f.valueAt(at)));
}
