// What a pipeline says of itself: what it takes, what it cannot serve, and what it then needs.
import type { MemoryStyle } from '../blocks/router-options.ts';
import type { BundleSettings, ScorpioSettings } from '../bypass/bundles.ts';
import type { ShortPathSettings } from '../bypass/shortpath.ts';
import type { AddedWire } from '../link.ts';
import type { OptionReader } from '../options/reader.ts';
import type { RouterBasis, Surroundings } from '../router.ts';
import type { VcSettings } from '../vc/composed.ts';
import type { LinkSettings } from '../wormhole/links.ts';
import type { WormholeSettings } from '../wormhole/staged.ts';
import type { AllocatorKind } from './allocators.ts';
import type { ArbiterKind } from './arbiters.ts';
import type { Entry } from './entry.ts';
import type { FlowControlKind } from './flow-controls.ts';
import type { SwitchingKind } from './switchings.ts';

/** The settings that only one family's circuit and model read, by the family's name. */
export interface Families {
  readonly 'two-stage': true;
  readonly anoc: true;
  readonly central: true;
  readonly wormhole: WormholeSettings;
  readonly 'split-merge': LinkSettings;
  readonly vc: VcSettings;
  readonly 'advanced-bundle': BundleSettings;
  readonly scorpio: ScorpioSettings;
  readonly shortpath: ShortPathSettings;
}

/** What a routing algorithm may ask of a router. */
export type RoutingNeed = 'adaptive' | 'drained' | 'reconfigured' | 'header-state';

/** What follows from the options. */
export interface PipelinePlan {
  readonly family: Partial<Families>;
  /** Cycles from a head's arrival at one idle router to its arrival at the next. */
  readonly cyclesPerHop: number;
  /** Cycles from spending a credit to the earliest cycle in which it can be spent again. */
  readonly creditLoop: number;
  /** The fewest cycles from one flit of a stream to the next, where that is more than 1. */
  readonly cyclesPerFlit?: number;
  /** A sentence on the sustained rate, unless that is one flit a cycle once credits suffice. */
  readonly rate?: string;
  /** The credits that a sender has for each VC of an input, unless that is the depth. */
  readonly slots?: number;
  /** The same for an endpoint's sender, unless that is `slots`. */
  readonly endpointSlots?: number;
  /** The credits of an endpoint port, unless that is the lesser of the depth and the credit loop. */
  readonly endpointCredits?: number;
  /** Flits that a router can hold beyond its input buffers and a few registers. */
  readonly extraFlits?: number;
  /** Wires that links between routers have beyond their flits and their flow control. */
  readonly wires?: readonly AddedWire[];
  /** All links into a router share one buffer for each VC, so packets wait for those. */
  readonly sharesBuffers?: boolean;
  /** See `LinkProtocol`. */
  readonly onLag?: number;
  readonly maxPacketFlits?: number;
  readonly guarantees?: readonly string[];
}

/** What a default depth may depend on. */
export type LinkChoice = Pick<RouterBasis, 'flowControl' | 'switching' | 'linkStages' | 'vcs'>;

/** In each list the first is the default, and what is not in it is refused. */
export interface PipelineEntry extends Entry {
  /** The default of `--vcs`, unless the routing needs more. */
  readonly vcs?: number;
  /** It has no VCs, so `--vcs` is 1. */
  readonly isWormhole?: boolean;
  /** With `--ordering any` its VCs hold one packet each, so that classes can share most of them. */
  readonly sharesVcs?: boolean;
  /** The default of `--routing` in a network, in place of the topology's. */
  readonly routing?: string;
  /** It has a place for the selections and arbiters that listen to its neighbours. */
  readonly listens?: boolean;
  /** The default of `--depth`. */
  depth?(link: LinkChoice): number;
  /** Absent: credits alone. */
  readonly flowControls?: readonly FlowControlKind[];
  /** Absent: `wormhole` alone. */
  readonly switchings?: readonly SwitchingKind[];
  /** Absent: any. */
  readonly memories?: readonly MemoryStyle[];
  /** Absent: any that fits a router. Empty: it has arbiters of its own, and no `--allocator`. */
  readonly allocators?: readonly AllocatorKind[];
  /** The default of `--allocator`, where it takes any. */
  readonly allocator?: AllocatorKind;
  /** The default of `--arbiter`, in place of the allocator's. */
  readonly arbiter?: ArbiterKind;
  /** Why it cannot serve routing that has such a need. */
  readonly lacks?: Readonly<Partial<Record<RoutingNeed, string>>>;
  /** Reads the entry's own `options`, and refuses whatever else cannot work. */
  plan(options: OptionReader, basis: RouterBasis, surroundings: Surroundings): PipelinePlan;
}

/** All of an entry but its words. */
export type Pipeline = Omit<PipelineEntry, 'summary' | 'example'>;

/** What a pipeline `lacks` if it routes a head only once that is at the front of its buffer. */
export const ROUTES_LATE = {
  reconfigured: 'it routes a head after buffering it, when the configuration may have changed',
};
