import type { Pin, Pins } from '../pins.ts';

/** A block with AXI4-Stream ports, as far as its senders and receivers can tell. */
export interface StreamShape {
  readonly senders: number;
  readonly receivers: number;
  /** Each message class has that many of its own, one class after another. One by default. */
  readonly classes?: number;
  readonly dataWidth: number;
  /** Whether frames of one sender and receiver keep their order. */
  readonly ordered: boolean;
  /** The design makes no promise that traffic drains. */
  readonly mayDeadlock?: boolean;
  /** The most beats that a frame may have. */
  readonly maxFrame?: number | undefined;
  /** Numbers below those counts at which nothing is attached. */
  readonly dead: ReadonlySet<number>;
  /** The flows that senders take, if not all. */
  readonly admits?: ((source: number, destination: number) => boolean) | undefined;
}

/** The senders and the receivers of all classes together. */
export function endpointsOf({
  senders,
  receivers,
  classes = 1,
}: StreamShape): Pick<StreamShape, 'senders' | 'receivers'> {
  return { senders: classes * senders, receivers: classes * receivers };
}

/** Whether a sender's frame with this `tdest` is to be sent, and not swallowed. */
export function exists(shape: StreamShape, sender: number, destination: number): boolean {
  const { senders, receivers, dead, admits } = shape;
  if (destination >= receivers || dead.has(destination)) return false;
  return admits?.(sender % senders, destination) ?? true;
}

/** `s_axis` or `m_axis`. A block with one receiver has no `tdest`; one with one sender, no `tid`. */
export class Bus {
  readonly valid: Pin;
  readonly ready: Pin;
  readonly last: Pin;
  readonly data: Pin;
  readonly addressWidth: number;
  readonly #address: Pin | undefined;

  constructor(pins: Pins, prefix: string, address: string) {
    this.valid = pins.pin(`${prefix}_tvalid`);
    this.ready = pins.pin(`${prefix}_tready`);
    this.last = pins.pin(`${prefix}_tlast`);
    this.data = pins.pin(`${prefix}_tdata`);
    this.#address = pins.find(`${prefix}_${address}`);
    this.addressWidth = (this.#address?.width ?? 0) / this.valid.width;
  }

  address(endpoint: number): number {
    return this.#address?.field(endpoint * this.addressWidth, this.addressWidth) ?? 0;
  }

  setAddress(endpoint: number, value: number): void {
    this.#address?.setField(endpoint * this.addressWidth, this.addressWidth, value);
  }
}

export interface Buses {
  readonly input: Bus;
  readonly output: Bus;
  readonly badDest: Pin | undefined;
  readonly dropped: Pin | undefined;
}

export function busesOf(pins: Pins): Buses {
  return {
    input: new Bus(pins, 's_axis', 'tdest'),
    output: new Bus(pins, 'm_axis', 'tid'),
    badDest: pins.find('bad_dest'),
    dropped: pins.find('dropped'),
  };
}
