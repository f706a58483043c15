/** One port of one router. */
export interface Terminal {
  readonly router: number;
  readonly port: number;
}

/** A one-way connection from an output port to an input port. */
export interface Link {
  readonly from: Terminal;
  readonly to: Terminal;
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

export interface Topology {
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
