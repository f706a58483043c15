// What sets a router's configuration fields, and what routers tell one another to that end.
import type { BeadRows, Wire } from './beads.ts';

/** What moves the beads: the network's pins, or the demand for turns. */
export type BeadPolicy =
  | { readonly kind: 'commanded' }
  | {
      readonly kind: 'arm-wrestling' | 'tug-war';
      readonly period: number;
      readonly threshold: number;
    };

/** Bits of a router's count of the demand for a turn. It stops at its highest value. */
export const DEMAND_WIDTH = 8;

export interface BeadControl {
  readonly kind: 'beads';
  readonly start: BeadRows;
  /** One for each column. */
  readonly wires: readonly Wire[];
  readonly policy: BeadPolicy;
}

/** The network's fault inputs set every field. */
export interface FaultControl {
  readonly kind: 'faults';
  /** For each field, the ports of a path from its router. It is high if the last link is blocked. */
  readonly paths: readonly (readonly number[])[];
}

export type Control =
  { readonly kind: 'constant' } | { readonly kind: 'loaded' } | BeadControl | FaultControl;

export const CONTROL_GUARANTEES: Readonly<Record<Control['kind'], readonly string[]>> = {
  constant: [],
  loaded: [
    'These hold for the routing bits after reset. Load others only while the network is empty, ' +
      'and only those of a design that passes nocgen check.',
  ],
  faults: [
    'These hold while fault_router and fault_link are zero. Change those only while the network ' +
      'is empty, and only to faults that nocgen check finds free of deadlock.',
  ],
  beads: ['Beads may move at any time: no frame is dropped, and none takes a forbidden turn.'],
};
