/** A packet's head at a router's input. */
export interface Arrival {
  readonly router: number;
  readonly inPort: number;
  readonly inVc: number;
  readonly destination: number;
  /** The header's `state` field, which routing may rewrite at each hop. */
  readonly state: number;
}

/** A way out of a router. An endpoint port has one VC, so there `vcs` is 1. */
export interface Hop {
  readonly port: number;
  /** A mask of the VCs that the packet may take. */
  readonly vcs: number;
}

/** A routing algorithm bound to one topology and VC count. Every function is pure. */
export interface Routing {
  readonly name: string;
  /** Bits of the header's `state` field; zero for an algorithm that keeps none. */
  readonly stateWidth: number;
  route(arrival: Arrival): readonly Hop[];
  /** The `state` field of a flit that leaves by `port`. */
  nextState(arrival: Arrival, port: number): number;
  /** A mask of the VCs of `outPort` that any packet on this input VC can ever ask for. */
  turns(inPort: number, inVc: number, outPort: number): number;
}
