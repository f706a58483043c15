import type { Flit } from './flits.ts';

/** One VC of one port, as one number. Port `p` of router `r` is numbered `r * ports + p`. */
export type Channel = number;

export function channelOf(port: number, vc: number): Channel {
  return (port << 5) | vc;
}

export function portOf(channel: Channel): number {
  return channel >> 5;
}

export function vcOf(channel: Channel): number {
  return channel & 31;
}

/**
 * One cycle's worth of everything that goes into a bank of routers, or of all that comes out. Idle
 * wires are not listed, and so cost nothing.
 *
 * Where a link answers with a level (`ready` or `on`), a listed credit means that the level differs
 * from the previous cycle's. It is high after reset. A `ready-valid` sender lists its flit in every
 * cycle in which it offers it, and the receiver sees it only in the cycle in which it crosses.
 */
export class Wires {
  flitCount = 0;
  creditCount = 0;
  readonly flits: Int32Array;
  readonly flitChannels: Int32Array;
  readonly creditChannels: Int32Array;

  /** The added wires that are not zero: each one's port, its index in the protocol, and its value. */
  signalCount = 0;
  readonly signalPorts: Int32Array;
  readonly signalWires: Int32Array;
  readonly signalValues: Int32Array;

  constructor(ports: number, vcs: number, addedWires = 0) {
    this.signalPorts = new Int32Array(ports * addedWires);
    this.signalWires = new Int32Array(ports * addedWires);
    this.signalValues = new Int32Array(ports * addedWires);
    this.flits = new Int32Array(ports);
    this.flitChannels = new Int32Array(ports);
    this.creditChannels = new Int32Array(ports * vcs);
  }

  addFlit(channel: Channel, flit: Flit): void {
    this.flits[this.flitCount] = flit;
    this.flitChannels[this.flitCount++] = channel;
  }

  addFlitsOf({ flitCount, flitChannels, flits }: Wires): void {
    for (let i = 0; i < flitCount; i++) this.addFlit(flitChannels[i], flits[i]);
  }

  addCredit(channel: Channel): void {
    this.creditChannels[this.creditCount++] = channel;
  }

  addSignal(port: number, wire: number, value: number): void {
    this.signalPorts[this.signalCount] = port;
    this.signalWires[this.signalCount] = wire;
    this.signalValues[this.signalCount++] = value;
  }

  clear(): void {
    this.signalCount = 0;
    this.flitCount = 0;
    this.creditCount = 0;
  }
}
