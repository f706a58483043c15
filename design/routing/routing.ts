// A routing algorithm bound to one network: what the model, the checker and the circuit work from.
import type { ConfigField } from './algorithm.ts';
import type { Control } from './control.ts';
import type { Decision } from './decisions.ts';

/** Candidates are ranked from 0 to one below this. */
export const RANKS = 4;

/** A packet's head at a router's input. */
export interface Arrival {
  readonly router: number;
  readonly inPort: number;
  readonly inVc: number;
  readonly destination: number;
  /** The header's `state` field, which routing may rewrite at each hop. */
  readonly state: number;
  /** The router's values of `Routing.config`, in that order. By default, those after reset. */
  readonly config?: ArrayLike<number>;
}

/** A way out of a router. An endpoint port has one VC for each message class. */
export interface Hop {
  readonly port: number;
  /** A mask of the VCs that the packet may take. */
  readonly vcs: number;
  /** A hop is taken only while none of a lower rank is free. */
  readonly rank: number;
  /** Whether these are waiting channels, on which a deadlock proof may count. */
  readonly wait: boolean;
  /** The `state` field of a packet that leaves this way. */
  readonly state: number;
}

/** Which circuit computes the hops: the compiler's, or one that is built by hand. */
export type RouteCircuit = 'compiled' | 'carried' | 'lbdr' | 'lbdr-e';

/** The decisions that heads at one input port can meet, each with a mask of their input VCs. */
export type Cases = ReadonlyMap<Decision, number>;

/** Every function is pure. */
export interface Routing {
  readonly name: string;
  /** The VCs that the algorithm needs to be free of deadlock. */
  readonly minVcs: number;
  /** Bits of the header's `state` field; zero for an algorithm that keeps none. */
  readonly stateWidth: number;
  /** A link's VC takes a new packet only once its buffer is empty. */
  readonly drainVcs: boolean;
  /** Some head has more than one hop, or the hops change at run time. Then order cannot hold. */
  readonly adaptive: boolean;
  /** Some head has more than one port, so that a selection has work to do. */
  readonly choosesPorts: boolean;
  /** The algorithm's own fields, and then one for each link that it asks about. */
  readonly config: readonly ConfigField[];
  /** A head keeps to its lowest port while no neighbour is congested. */
  readonly isDyad?: boolean | undefined;
  readonly control: Control;
  readonly circuit: RouteCircuit;
  /** Present if endpoints refuse some frames. It is true from every node to itself. */
  readonly admits?: ((source: number, destination: number) => boolean) | undefined;
  /** The `state` field of a new packet. */
  initialState(source: number, destination: number): number;
  /**
   * One or more hops, by rising rank and then port. Equal decisions give the same array.
   * @throws InputError if the algorithm fails for this head.
   */
  route(arrival: Arrival): readonly Hop[];
  /** The function's own answer, run afresh, with no check of the links. Empty if it fails. */
  evaluate(arrival: Arrival): readonly Hop[];
  /** A mask of the VCs of `outPort` that any packet on this input VC can ever ask for. */
  turns(inPort: number, inVc: number, outPort: number): number;
  /** For the compiler: what heads can meet at this port. */
  cases(inPort: number): Cases;
  /** The same routing, with the `cases` and `config` of any head at all, reachable or not. */
  unrestricted(): Routing;
}

/** An algorithm for one topology, before the VCs and the ordering are known. */
export interface RoutingPlan {
  readonly name: string;
  readonly minVcs: number;
  /** It also runs on fewer VCs, so it is the deadlock check that refuses those, with the cycle. */
  readonly foldsClasses?: boolean;
  /** With `inOrder`, each hop is narrowed to the one VC that keeps a flow in order. */
  bind(vcs: number, inOrder: boolean): Routing;
}
