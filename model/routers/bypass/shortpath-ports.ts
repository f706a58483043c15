// "State" in docs/shortpath.md: what a port keeps beside its FIFOs.
import type { ShortPathSettings } from '../../../design/bypass/shortpath.ts';
import { lowBits } from '../../../design/numbers.ts';
import type { RouterPort, RouterSpec } from '../../../design/router.ts';
import { NONE } from '../../arbiters/bank.ts';
import { withBit } from '../../parts/bits.ts';
import { Credits } from '../../parts/credits.ts';
import { type Flit, lastBit } from '../../parts/flits.ts';
import { Ring } from '../../parts/ring.ts';

/** More than a VA queue has entries. */
const TICKETS = 128;

/** The heads at a link's input that have not won VA. */
class VaQueue {
  readonly #entries: Ring;
  /** By VC: the ticket of its next head, and that of its oldest entry. */
  readonly #issued: number[];
  readonly #served: number[];
  /** A mask of the VCs on which a packet has begun to arrive and has not ended. */
  #midway = 0;

  constructor(vcs: number, entries: number) {
    this.#entries = new Ring(entries);
    this.#issued = new Array<number>(vcs).fill(0);
    this.#served = new Array<number>(vcs).fill(0);
  }

  isEmpty(): boolean {
    return this.#entries.length === 0;
  }

  /** The VC of the first entry, or `NONE` if that is not its VC's oldest. */
  firstVc(): number {
    const entry = this.#entries.first();
    const vc = Math.floor(entry / TICKETS);
    return this.#served[vc] === entry % TICKETS ? vc : NONE;
  }

  serve(): void {
    const vc = Math.floor(this.#entries.shift() / TICKETS);
    this.#served[vc] = (this.#served[vc] + 1) % TICKETS;
  }

  rotate(): void {
    this.#entries.push(this.#entries.shift());
  }

  arrive(vc: number, flit: Flit): void {
    const isHead = ((this.#midway >> vc) & 1) === 0;
    this.#midway = withBit(this.#midway, vc, 1 - lastBit(flit));
    if (!isHead) return;
    this.#entries.push(vc * TICKETS + this.#issued[vc]);
    this.#issued[vc] = (this.#issued[vc] + 1) % TICKETS;
  }
}

export class ShortPathPort {
  readonly heads: VaQueue;
  /** The SA queue, side by side: each flit, the VC that it is in, and the channel that it is for. */
  readonly flits: Ring;
  readonly vcs: Ring;
  readonly targets: Ring;
  readonly credits: Credits;
  /** As a link's output: each VC's packets, a mask of the VCs with none, and the shared places unused. */
  readonly #packets: number[];
  #empty: number;
  #places: number;
  readonly #drains: boolean;
  readonly #needsCredit: boolean;

  constructor(port: RouterPort, { vcs, routing }: RouterSpec, settings: ShortPathSettings) {
    this.heads = new VaQueue(vcs, settings.vaQueue);
    this.flits = new Ring(settings.saQueue);
    this.vcs = new Ring(settings.saQueue);
    this.targets = new Ring(settings.saQueue);
    this.credits = new Credits(port.outputVcs, port.credits);
    this.#packets = new Array<number>(vcs).fill(0);
    this.#empty = lowBits(vcs);
    this.#places = settings.vaQueue - vcs;
    this.#drains = routing.drainVcs;
    this.#needsCredit = routing.adaptive;
  }

  /** A mask of the output VCs that are free unless they are busy. An endpoint port counts no packets. */
  room(): number {
    const places = this.#drains || this.#places === 0 ? this.#empty : -1;
    return this.#needsCredit ? places & this.credits.available : places;
  }

  countUp(vc: number): void {
    if (this.#packets[vc]++ > 0) this.#places--;
    this.#empty &= ~(1 << vc);
  }

  countDown(vc: number): void {
    if (--this.#packets[vc] > 0) this.#places++;
    else this.#empty |= 1 << vc;
  }
}
