// The five channels of an AXI port. An AXI4-Lite port has the same, with some fields fixed.
import { BURST, DECERR } from '../../design/axi/signals.ts';

export const RESPONSE = { okay: 0, exokay: 1, slverr: 2, decerr: DECERR } as const;

/** AW or AR. Every field is named as its signal is. */
export interface Request {
  readonly id: number;
  readonly addr: bigint;
  readonly len: number;
  readonly size: number;
  readonly burst: number;
  readonly lock: number;
  readonly cache: number;
  readonly prot: number;
  readonly qos: number;
}

export interface WriteBeat {
  readonly data: bigint;
  readonly strb: bigint;
  readonly last: boolean;
}

export interface Answer {
  readonly id: number;
  readonly resp: number;
}

export interface ReadBeat extends Answer {
  readonly data: bigint;
  readonly last: boolean;
}

/** A channel's wires. Like wires, they keep their values until they are set again. */
export class Wires<Beat> {
  /** Absent while `valid` is low. */
  beat: Beat | undefined;
  ready = false;

  /** The beat, if this is the cycle of its handshake. */
  get taken(): Beat | undefined {
    return this.ready ? this.beat : undefined;
  }
}

export class Bus {
  readonly aw = new Wires<Request>();
  readonly w = new Wires<WriteBeat>();
  readonly b = new Wires<Answer>();
  readonly ar = new Wires<Request>();
  readonly r = new Wires<ReadBeat>();
}

/** What the signals that an AXI4-Lite port of this many bytes lacks stand for. */
export function liteRequest(addr: bigint, prot: number, bytes: number): Request {
  const size = Math.log2(bytes);
  return { id: 0, addr, len: 0, size, burst: BURST.incr, lock: 0, cache: 0, prot, qos: 0 };
}

/** `count` bits of a value, from bit `from`. */
export function bitsOf(value: bigint, from: number, count: number): bigint {
  return BigInt.asUintN(count, value >> BigInt(from));
}

/** How far an address is into its aligned block of this many bytes. */
export function offsetIn(address: bigint, bytes: number): number {
  return Number(address % BigInt(bytes));
}

export function alignedTo(address: bigint, bytes: number): bigint {
  return address - (address % BigInt(bytes));
}

interface HasWidth {
  readonly dataWidth: number;
}

/** The first bit of the lane that an address selects for a port, on a bus that may be wider. */
export function laneOf(address: bigint, port: HasWidth, bus: HasWidth): number {
  return 8 * offsetIn(alignedTo(address, port.dataWidth / 8), bus.dataWidth / 8);
}
