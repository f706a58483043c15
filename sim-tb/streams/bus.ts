// A block's AXI4-Stream ports by endpoint, whether they are packed into vectors or named one by one.
import { indices, mix } from '../../design/numbers.ts';
import { busName } from '../../design/streams.ts';
import { type Bits, isSet, putBit } from '../../model/parts/bits.ts';
import { digest, setPayload } from '../payload.ts';
import type { Pin, Pins } from '../pins.ts';

/** One signal of every endpoint. */
export class Lanes {
  /** Of one endpoint's part. */
  readonly width: number;
  readonly #pins: readonly Pin[];
  /** From one endpoint's part to the next one's. Zero if each has a port of its own. */
  readonly #stride: number;

  constructor(ports: readonly Pin[], endpoints: number) {
    const isPacked = ports.length === 1;
    this.width = isPacked ? ports[0].width / endpoints : ports[0].width;
    this.#pins = isPacked ? indices(endpoints).map(() => ports[0]) : ports;
    this.#stride = isPacked ? this.width : 0;
  }

  bit(endpoint: number): boolean {
    return this.#pins[endpoint].bit(endpoint * this.#stride);
  }

  /** Up to its low 32 bits. */
  value(endpoint: number): number {
    return this.#pins[endpoint].field(endpoint * this.#stride, Math.min(this.width, 32));
  }

  setValue(endpoint: number, value: number): void {
    this.#pins[endpoint].setField(endpoint * this.#stride, Math.min(this.width, 32), value);
  }

  digest(endpoint: number): number {
    return digest(this.#pins[endpoint], endpoint * this.#stride, this.width);
  }

  setPayload(endpoint: number, tag: number): void {
    setPayload(this.#pins[endpoint], endpoint * this.#stride, this.width, tag);
  }

  /** For a signal of one bit: sets it at every endpoint. */
  setBits(bits: Bits): void {
    if (this.#stride > 0) this.#pins[0].words.set(bits);
    else for (const [endpoint, pin] of this.#pins.entries()) pin.setBit(0, isSet(bits, endpoint));
  }

  copyBitsTo(bits: Bits): void {
    for (let at = 0; at < this.#pins.length; at++) putBit(bits, at, this.bit(at));
  }
}

/** The prefixes of one side's ports: one for the vectors, or else one for each endpoint. */
function prefixesOf(pins: Pins, side: 's' | 'm'): string[] {
  const named: string[] = [];
  while (pins.find(`${busName(side, named.length)}_tvalid`))
    named.push(busName(side, named.length));
  return named.length > 0 ? named : [`${side}_axis`];
}

/** `s_axis` or `m_axis`. A block with one receiver has no `tdest`; one with one sender, no `tid`. */
export class Bus {
  readonly endpoints: number;
  readonly valid: Lanes;
  readonly ready: Lanes;
  readonly last: Lanes;
  readonly data: Lanes;
  readonly addressWidth: number;
  readonly #address: Lanes | undefined;
  /** Those of `tkeep` and `tuser` that it has. */
  readonly #sideband: readonly Lanes[];

  constructor(pins: Pins, side: 's' | 'm', address: string) {
    const prefixes = prefixesOf(pins, side);
    const portsOf = (signal: string): Pin[] => prefixes.map((bus) => pins.pin(`${bus}_${signal}`));
    const has = (signal: string): boolean => pins.find(`${prefixes[0]}_${signal}`) !== undefined;
    const lanes = (signal: string): Lanes => new Lanes(portsOf(signal), this.endpoints);
    this.endpoints = prefixes.length * portsOf('tvalid')[0].width;
    this.valid = lanes('tvalid');
    this.ready = lanes('tready');
    this.last = lanes('tlast');
    this.data = lanes('tdata');
    this.#sideband = ['tkeep', 'tuser'].filter(has).map(lanes);
    this.#address = has(address) ? lanes(address) : undefined;
    this.addressWidth = this.#address?.width ?? 0;
  }

  address(endpoint: number): number {
    return this.#address?.value(endpoint) ?? 0;
  }

  setAddress(endpoint: number, value: number): void {
    this.#address?.setValue(endpoint, value);
  }

  /** Gives each signal bits of its own from the tag, so that none can pass for another. */
  setPayload(endpoint: number, tag: number): void {
    this.data.setPayload(endpoint, tag);
    let derived = tag;
    for (const lanes of this.#sideband) {
      derived = mix(derived);
      lanes.setPayload(endpoint, derived);
    }
  }

  /** The payload as one word, which is zero if the payload is. */
  digest(endpoint: number): number {
    let sum = this.data.digest(endpoint);
    for (const lanes of this.#sideband) sum = mix(sum) ^ lanes.digest(endpoint);
    return sum;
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
    input: new Bus(pins, 's', 'tdest'),
    output: new Bus(pins, 'm', 'tid'),
    badDest: pins.find('bad_dest'),
    dropped: pins.find('dropped'),
  };
}
