import type { AddedPins } from '../control/control.ts';
import { type Bits, noBits } from '../parts/bits.ts';
import type { EventCounts } from '../routers/bank.ts';

/** One direction of every endpoint's AXI4-Stream pair. */
export class StreamPins {
  readonly valid: Bits;
  readonly ready: Bits;
  readonly last: Bits;
  /** By endpoint: `tdest` on the way in, and `tid` on the way out. */
  readonly node: Int32Array;
  /** By endpoint: stands for `tdata`. */
  readonly tag: Int32Array;

  constructor(endpoints: number) {
    this.valid = noBits(endpoints);
    this.ready = noBits(endpoints);
    this.last = noBits(endpoints);
    this.node = new Int32Array(endpoints);
    this.tag = new Int32Array(endpoints);
  }
}

/** What will never come out, which no pin tells frame by frame. */
export interface Losses {
  /** The flits that guards have drained since reset. */
  readonly drainedFlits: number;
  /** The tags of the last beats that were drained, or swallowed by their sender, in the latest step. */
  readonly frames: readonly number[];
}

/**
 * A network at its pins, be it the model or simulated Verilog. The outputs are always those of the
 * current cycle, since none depends on an input. An input keeps its value until it is changed.
 */
export interface PinnedNetwork {
  /** `s_axis`: the user drives all but `ready`. */
  readonly in: StreamPins;
  /** `m_axis`: the user drives only `ready`. */
  readonly out: StreamPins;
  readonly badDest: Bits;
  readonly added?: AddedPins;
  /** Present if the network has guards, or refuses some flows. */
  readonly losses?: Losses | undefined;
  /** The clock edge. */
  step(): void;
}

/** What statistics need to know, and the pins do not show. */
export interface Probe {
  /** By endpoint: the links that the beat on `out` has crossed. */
  readonly hops: Int32Array;
  /** For each link of the topology, the flits that it has carried since reset. */
  linkFlits(): number[];
  events(): EventCounts;
}

export interface ProbedNetwork extends PinnedNetwork {
  readonly probe: Probe;
}
