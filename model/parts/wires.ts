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
 */
export class Wires {
  flitCount = 0;
  creditCount = 0;
  readonly flits: Int32Array;
  readonly flitChannels: Int32Array;
  readonly creditChannels: Int32Array;

  constructor(ports: number, vcs: number) {
    this.flits = new Int32Array(ports);
    this.flitChannels = new Int32Array(ports);
    this.creditChannels = new Int32Array(ports * vcs);
  }

  addFlit(channel: Channel, flit: Flit): void {
    this.flits[this.flitCount] = flit;
    this.flitChannels[this.flitCount++] = channel;
  }

  addCredit(channel: Channel): void {
    this.creditChannels[this.creditCount++] = channel;
  }

  clear(): void {
    this.flitCount = 0;
    this.creditCount = 0;
  }
}
