// The seam between a router and the parts that listen to its neighbours.
import type { Signal } from '../../hdl/index.ts';
import { wireOf } from '../routers/pins.ts';
import type { Site } from '../routers/site.ts';
import type { Offer } from '../routing/compile.ts';
import type { Fields } from '../routing/features.ts';
import type { Beats } from '../routing/selections.ts';

/** A flit in the cycle in which it comes in. */
export interface Arriving {
  readonly input: number;
  /** One-hot by VC, or zero. */
  readonly valid: Signal;
  readonly fields: Fields;
  readonly route: readonly Offer[];
}

/** What a buffer is to keep with a flit. */
export interface Notes {
  /** To be read while it is at the front. */
  readonly front?: Fields;
  /** To be read as it leaves. */
  readonly leaving?: Fields;
}

/** The front flit of an input VC. Unless it is a waiting head it wants nothing, and its notes may be unknown. */
export interface Asking {
  /** The start of the names of its logic. */
  readonly name: string;
  readonly notes: Fields;
  /** By output, a mask of VCs. */
  readonly wants: readonly Signal[];
}

export interface Choice {
  /** By output: the VCs among which the head chooses. */
  readonly free: readonly Signal[];
  readonly beats: Beats;
}

export interface InputActivity {
  /** For each VC. */
  readonly heads: readonly { readonly waiting: Signal; readonly wants: readonly Signal[] }[];
  /** One-hot by VC: a flit is crossing the switch, and its credit is on the pin. */
  readonly popped: Signal;
  /** That flit's fields and notes. */
  readonly leaving: Fields;
  /** By output: it goes there. */
  readonly exits: readonly Signal[];
}

/** What the router is doing in this cycle. */
export interface Activity {
  readonly inputs: readonly InputActivity[];
  readonly outputs: readonly { readonly valid: Signal; readonly busy: Signal }[];
}

export interface Listener {
  note?(flit: Arriving): Notes;
  /** Narrows a head's free VCs, or gives it its own order of the ports. */
  advise?(head: Asking, choice: Choice): Choice;
  /** For each input, its level at the outputs' arbiters. */
  readonly levels?: readonly Signal[] | undefined;
  /** Called once the pipeline is built. Gives the wires that it drives, by link port. */
  speak?(activity: Activity): (port: number) => Fields;
}

/** A wire that comes in at a link port. */
export function heard({ pins }: Site, port: number, wire: string): Signal {
  return wireOf(pins.ports[port], wire);
}
