// What sets the routers' configuration fields. It has a part in each router, and one in the network.

import type { NetworkDesign } from '../../../design/blocks/network.ts';
import type { RouterSpec } from '../../../design/router.ts';
import type { Link } from '../../../design/topologies/topology.ts';
import type { Instance, Io, Signal } from '../../../hdl/index.ts';
import type { Sideband } from '../../routers/sideband.ts';
import type { Fields, Sensors } from '../features.ts';

/** A flit as it enters or leaves an input's buffer. */
export interface Passage {
  /** One-hot by VC, or zero. While it is zero the rest may be unknown. */
  readonly valid: Signal;
  readonly last: Signal;
  readonly sensors: Sensors;
}

/** Watches the flits of one input port. */
export interface Watcher {
  /** Bits for the buffer to keep with the arriving flit. */
  readonly note: Signal;
  /** A flit is on its way out, with the note that it came in with. */
  leaving(flit: Passage, note: Signal): void;
}

export interface RouterControl {
  /** The configuration fields, by name. */
  readonly config: Fields;
  watch?(input: number, arriving: Passage): Watcher | undefined;
  /** Called once the pipeline is built. `ends` is high while a last flit goes from one port to another. */
  finish?(ends: (input: number, output: number) => Signal): void;
}

export interface NetworkControl {
  readonly sideband: readonly Sideband[];
  /** What drives one router's pins, by their names. */
  pinsOf(router: number): Fields;
  /** High while the link is dead, if it can die at run time. */
  failureOf?(link: Link): Signal | undefined;
  /** Declares the network's outputs, given its routers by their numbers. */
  finish?(routers: ReadonlyMap<number, Instance>): void;
}

export interface ControlCircuit {
  inRouter(io: Io, router: RouterSpec): RouterControl;
  inNetwork(io: Io, design: NetworkDesign): NetworkControl;
}
