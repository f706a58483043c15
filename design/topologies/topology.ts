/** One port of one router. */
export interface Terminal {
  readonly router: number;
  readonly port: number;
}

/** A one-way connection from an output port to an input port. */
export interface Link {
  readonly from: Terminal;
  readonly to: Terminal;
  /** Registers on the way of a flit, and as many on the way of its credit. None if absent. */
  readonly stages?: number;
}

export interface TopologyPort {
  /** The prefix of the port's pins, such as `east`. */
  readonly name: string;
  readonly role: 'endpoint' | 'link';
}

/** One place of a mixed-radix number, such as a coordinate. The first is the least significant. */
export interface Digit {
  readonly name: string;
  readonly radix: number;
}

/** What an algorithm may assume of the ports and digits. A ring is a torus. */
export type Family =
  | 'mesh'
  | 'torus'
  | 'one-way-torus'
  | 'hypercube'
  | 'ccc'
  | 'shuffle-exchange'
  | 'de-bruijn'
  | 'star-graph'
  | 'fat-tree'
  | 'butterfly'
  | 'flattened-butterfly'
  | 'custom';

export interface Topology {
  readonly family: Family;
  /** For banners and reports: "4x4 mesh". */
  readonly description: string;
  readonly routers: number;
  /** Every router has these ports, so that one module serves them all. Some go unconnected. */
  readonly ports: readonly TopologyPort[];
  readonly links: readonly Link[];
  /** Where each node's endpoint is attached. */
  readonly nodes: readonly Terminal[];
  /** A router reads its own number as these digits, on pins. */
  readonly position: readonly Digit[];
  /** A flit carries its destination's node number as these digits. */
  readonly address: readonly Digit[];
  /** Numbers that are skipped, in rising order. Such a router is not built, and has no links. */
  readonly deadRouters: readonly number[];
  /** The nodes of those routers. A frame for one is a frame for no node. */
  readonly deadNodes: readonly number[];
  /** Present with `--faults`: the links that it took from `links`. They drain what is sent in. */
  readonly deadLinks?: readonly Link[];
  /** What users call the routers, where that is not their position. */
  readonly routerNames?: readonly string[];
}

export function toDigits(value: number, digits: readonly Digit[]): number[] {
  let rest = value;
  return digits.map(({ radix }) => {
    const digit = rest % radix;
    rest = (rest - digit) / radix;
    return digit;
  });
}

export function fromDigits(values: readonly number[], digits: readonly Digit[]): number {
  return digits.reduceRight((high, { radix }, place) => high * radix + values[place], 0);
}

/** For messages: "(2,0)", "5", or the name that a topology file gave. */
export function routerName({ position, routerNames }: Topology, router: number): string {
  if (routerNames) return routerNames[router];
  return position.length > 1 ? `(${toDigits(router, position).join(',')})` : String(router);
}

/** The name of the digit of an address that tells the nodes of one router apart. */
export const SLOT = 'slot';
