// What stands between a crossed endpoint's pins and its FIFOs: "Gates" in docs/clocks.md.
import type { CrossingFifo, Timing } from '../crossing.ts';

export interface Beat {
  readonly tag: number;
  /** `tdest` on the way in, and `tid` on the way out. */
  readonly node: number;
  readonly last: boolean;
}

/** The beat that ends a frame whose sender was reset. */
const CLOSING_BEAT: Beat = { tag: 0, node: 0, last: true };

export class Gate {
  /** A frame has begun to pass, and has not ended. */
  isOpen = false;
  #isThrough = false;
  readonly #timing: Timing;
  readonly #isAsynchronous: boolean;

  constructor(timing: Timing, isAsynchronous: boolean) {
    this.#timing = timing;
    this.#isAsynchronous = isAsynchronous;
  }

  /** Whether the pins reach the FIFO. */
  get isThrough(): boolean {
    return this.#isThrough && !(this.#isAsynchronous && this.#timing.inReset);
  }

  /** Ends a step. At an edge, `passing` goes into or out of the FIFO. */
  step(passing: Beat | undefined): void {
    if (!this.#timing.rises) return;
    this.#isThrough = !this.#timing.inReset && (this.#isThrough || !this.isOpen);
    if (passing) this.isOpen = !passing.last;
  }
}

export class SendingGate {
  readonly fifo: CrossingFifo<Beat>;
  readonly #gate: Gate;

  constructor(fifo: CrossingFifo<Beat>, timing: Timing, isAsynchronous: boolean) {
    this.fifo = fifo;
    this.#gate = new Gate(timing, isAsynchronous);
  }

  get isReady(): boolean {
    return this.#gate.isThrough && this.fifo.isReady;
  }

  /** Comes before the FIFO's own step. */
  step(onPins: Beat | undefined): void {
    const { fifo } = this;
    if (this.#gate.isThrough) fifo.offered = onPins;
    else fifo.offered = this.#gate.isOpen ? CLOSING_BEAT : undefined;
    this.#gate.step(fifo.isReady ? fifo.offered : undefined);
  }
}

export class ReceivingGate {
  readonly fifo: CrossingFifo<Beat>;
  /** The beats that it has dropped, from frames that a reset cut. */
  dropped = 0;
  readonly #gate: Gate;
  readonly #timing: Timing;

  constructor(fifo: CrossingFifo<Beat>, timing: Timing, isAsynchronous: boolean) {
    this.fifo = fifo;
    this.#gate = new Gate(timing, isAsynchronous);
    this.#timing = timing;
  }

  get offered(): Beat | undefined {
    return this.#gate.isThrough ? this.fifo.head : undefined;
  }

  /** Comes before the FIFO's own step. */
  step(isReady: boolean): void {
    const { fifo } = this;
    const { isThrough, isOpen } = this.#gate;
    fifo.isTaking = isThrough ? isReady : isOpen;
    const leaving = fifo.isTaking ? fifo.head : undefined;
    if (leaving && !isThrough && this.#timing.rises) this.dropped++;
    this.#gate.step(leaving);
  }
}
