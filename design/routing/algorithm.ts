// How a routing algorithm is written. The exported types of index.ts come from here.

/** A port by its number, or by its name, such as `east`. */
export type Port = number | string;

/** A coordinate by its place, or by its name, such as `x`. */
export type Dimension = number | string;

export type Sign = -1 | 0 | 1;

/**
 * A packet's head at a router. The logic is built from what `route` reads here: the comparisons
 * cost the same in a network of any size, while the plain numbers give a table.
 */
export interface Head {
  /** The VCs of every link. */
  readonly vcs: number;
  /** It comes from an endpoint, on any VC. */
  readonly injected: boolean;
  readonly inPort: number;
  readonly inVc: number;
  /** The header's `state` field. */
  readonly state: number;
  readonly router: number;
  /** The destination's node number. */
  readonly destination: number;
  /** It came in by this port; a packet that travels east comes in by `west`. */
  cameBy(port: Port): boolean;
  /** A link leaves this router by the port. */
  hasLink(port: Port): boolean;
  /** The sign of the destination's coordinate less this router's. */
  sign(dimension: Dimension): Sign;
  /** The two coordinates differ by 2 or more. */
  far(dimension: Dimension): boolean;
  /** The shorter way round a ring; upwards where both are equal. */
  shorterWay(dimension: Dimension): Sign;
  /** The destination is exactly half way round the ring. */
  halfWay(dimension: Dimension): boolean;
  /** −1 at coordinate 0, 1 at the highest coordinate, and 0 between them. */
  edge(dimension: Dimension): Sign;
  hereIsOdd(dimension: Dimension): boolean;
  thereIsOdd(dimension: Dimension): boolean;
  /** This router's coordinate. */
  here(dimension: Dimension): number;
  /** The destination's coordinate. */
  there(dimension: Dimension): number;
  /** This router's value of one of the algorithm's `config` fields. */
  config(name: string): number;
}

/** A way that a head may go. No two candidates of one head may share a VC of a port. */
export interface Candidate {
  readonly port: Port;
  /** The VCs that it may take there. By default, all. */
  readonly vcs?: readonly number[];
  /** 0 to 3, by default 0. It is taken only while no candidate of a lower rank is free. */
  readonly rank?: number;
  /** The deadlock proof may count on a blocked head getting this one. By default it may. */
  readonly wait?: boolean;
  /** The header's `state` field from here on. By default it stays as it is. */
  readonly state?: number;
}

/** A number that each router is given, on pins of its own. */
export interface ConfigField {
  readonly name: string;
  readonly width: number;
  valueAt(router: number): number;
}

export interface RoutingAlgorithm {
  readonly name: string;
  /** The topologies that it serves, such as `mesh`. By default, any. */
  readonly topologies?: readonly string[];
  /** The fewest VCs that it needs; 1 by default. */
  readonly minVcs?: number;
  /** Bits of the header's `state` field: up to 16, and none by default. */
  readonly stateBits?: number;
  /** That field in a new packet; 0 by default. */
  readonly initialState?: number;
  /** A VC takes a new packet only once its buffer is empty, as proofs by escape channels need. */
  readonly drainVcs?: boolean;
  readonly config?: readonly ConfigField[];
  /**
   * Where a head may go next. It must be pure: equal answers from `head` give equal candidates.
   * It is not called at the destination's router, which delivers the packet.
   */
  route(head: Head): readonly Candidate[];
}

/** What an algorithm may know of the network that it is made for. */
export interface RoutedNetwork {
  readonly routers: number;
  readonly ports: readonly { readonly name: string; readonly role: 'endpoint' | 'link' }[];
  /** A router's coordinates, the least significant first. */
  readonly position: readonly { readonly name: string; readonly radix: number }[];
  readonly links: readonly {
    readonly from: { readonly router: number; readonly port: number };
    readonly to: { readonly router: number; readonly port: number };
  }[];
  /** Where each node's endpoint is attached. */
  readonly nodes: readonly { readonly router: number; readonly port: number }[];
}
