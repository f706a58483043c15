import { lowBits } from '../../design/numbers.ts';

/** The credit counters of one sending port. */
export class Credits {
  /** A mask of the VCs that have a credit. */
  available = 0;
  readonly #counts: number[];

  constructor(vcs: number, slots: number) {
    this.available = lowBits(vcs);
    this.#counts = new Array<number>(vcs).fill(slots);
  }

  spend(vc: number): void {
    if (--this.#counts[vc] === 0) this.available &= ~(1 << vc);
  }

  refund(vc: number): void {
    this.#counts[vc]++;
    this.available |= 1 << vc;
  }
}
