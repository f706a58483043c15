import { type Flit, NO_FLIT } from './flits.ts';

/**
 * The flits, or the credits, that are on a set of wires in one cycle. Idle wires are not listed,
 * and so cost nothing. Port `p` of router `r` is numbered `r * ports + p`.
 */
export class Transfers {
  count = 0;
  readonly ports: Int32Array;
  readonly vcs: Uint8Array;
  readonly flits: Int32Array;

  constructor(capacity: number) {
    this.ports = new Int32Array(capacity);
    this.vcs = new Uint8Array(capacity);
    this.flits = new Int32Array(capacity);
  }

  add(port: number, vc: number, flit: Flit = NO_FLIT): void {
    const at = this.count++;
    this.ports[at] = port;
    this.vcs[at] = vc;
    this.flits[at] = flit;
  }
}

/** One cycle's worth of everything that goes into a bank of routers, or of all that comes out. */
export class Wires {
  readonly flits: Transfers;
  readonly credits: Transfers;

  constructor(ports: number, vcs: number) {
    this.flits = new Transfers(ports);
    this.credits = new Transfers(ports * vcs);
  }

  clear(): void {
    this.flits.count = 0;
    this.credits.count = 0;
  }
}
