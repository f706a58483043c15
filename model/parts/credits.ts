import { lowBits } from '../../design/numbers.ts';

/** The credit counters of many sending ports. */
export class Credits {
  readonly #vcs: number;
  readonly #counts: Uint16Array;
  readonly #available: Int32Array;

  constructor(ports: number, vcs: number) {
    this.#vcs = vcs;
    this.#counts = new Uint16Array(ports * vcs);
    this.#available = new Int32Array(ports);
  }

  /** Gives each of a port's first `vcs` VCs its credits after reset. */
  reset(port: number, vcs: number, credits: number): void {
    this.#counts.fill(credits, port * this.#vcs, port * this.#vcs + vcs);
    this.#available[port] = lowBits(vcs);
  }

  /** A mask of the port's VCs that have a credit. */
  available(port: number): number {
    return this.#available[port];
  }

  spend(port: number, vc: number): void {
    if (--this.#counts[port * this.#vcs + vc] === 0) this.#available[port] &= ~(1 << vc);
  }

  refund(port: number, vc: number): void {
    this.#counts[port * this.#vcs + vc]++;
    this.#available[port] |= 1 << vc;
  }
}
