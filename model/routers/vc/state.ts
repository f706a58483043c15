// The state of one virtual-channel router; see docs/vc-routers.md. Masks are of a port's VCs.
// A `declare`d field is never undefined, which spares V8 a check on every read.
import { indices, lowBits, lowestBit } from '../../../design/numbers.ts';
import type { RouterPort, RouterSpec } from '../../../design/router.ts';
import type { Hop } from '../../../design/routing/routing.ts';
import type { VcSettings } from '../../../design/vc/composed.ts';
import { NONE } from '../../arbiters/bank.ts';
import { FlitQueue } from '../../parts/flits.ts';

const NO_HOPS: readonly Hop[] = [];

export class InputVc extends FlitQueue {
  declare readonly input: Input;
  declare readonly number: number;
  declare readonly mask: number;
  /** Those of the packet at the front. */
  hops = NO_HOPS;
  /** The port that it holds a VC of, or that its head has chosen or is bound for. */
  output = 0;
  /** Of that port's VCs: those that its head may take in this cycle, and the one that it holds. */
  choices = 0;
  outputVc = 0;
  state = 0;
  /** Reserved VCs are free to its head. */
  isSenior = false;

  constructor(input: Input, number: number) {
    super();
    this.input = input;
    this.number = number;
    this.mask = 1 << number;
  }

  holds(): boolean {
    return (this.input.holding & this.mask) !== 0;
  }
}

export class Input {
  declare readonly router: Router;
  declare readonly number: number;
  declare readonly vcs: readonly InputVc[];
  occupied = 0;
  /** VCs whose packet has an output VC or a sink. */
  holding = 0;
  /** Fronts that the next survey passes over. */
  hidden = 0;
  /** The VC whose front has come in this cycle, if any. */
  fresh = 0;
  /** The latest cycle in which it sent a flit, that flit's VC, and whether it was a last one. */
  sentAt = -2;
  sentVc = 0;
  sentLast = 0;

  constructor(router: Router, number: number, vcs: number) {
    this.router = router;
    this.number = number;
    this.vcs = indices(vcs).map((vc) => new InputVc(this, vc));
  }
}

export class Output {
  busy = 0;
  credited = 0;
  /** VCs with the credits that a head needs. */
  ample = 0;
  reserved = 0;
  readonly #credits: number[] = [];
  readonly #headCredits: number = 0;
  /** By VC: the lower, the nearer the front of its queue. */
  readonly #places: number[] = [];
  #released = 0;

  constructor({ outputVcs, credits }: RouterPort, headCredits: number) {
    this.credited = lowBits(outputVcs);
    this.ample = lowBits(outputVcs);
    this.#credits = indices(outputVcs).fill(credits);
    this.#headCredits = headCredits;
    this.#places = indices(outputVcs).fill(0);
  }

  hasCredit(vc: number): boolean {
    return ((this.credited >> vc) & 1) === 1;
  }

  spend(vc: number): void {
    const left = --this.#credits[vc];
    if (left === 0) this.credited &= ~(1 << vc);
    if (left < this.#headCredits) this.ample &= ~(1 << vc);
  }

  refund(vc: number): void {
    this.credited |= 1 << vc;
    if (++this.#credits[vc] >= this.#headCredits) this.ample |= 1 << vc;
  }

  release(vc: number): void {
    this.busy &= ~(1 << vc);
    this.#places[vc] = ++this.#released;
  }

  /** The first free VC of a queue, or `NONE`. */
  firstFree(queue: number): number {
    let first = NONE;
    for (let rest = queue & this.ample & ~this.busy; rest !== 0; rest &= rest - 1) {
      const vc = lowestBit(rest);
      if (first === NONE || this.#places[vc] < this.#places[first]) first = vc;
    }
    return first;
  }
}

export class Router {
  /** Its place in the bank. */
  declare readonly number: number;
  declare readonly inputs: readonly Input[];
  declare readonly outputs: readonly Output[];
  /** A mask of the inputs that have a flit in a FIFO. */
  occupied = 0;

  constructor(number: number, { ports, vcs }: RouterSpec, { headCredits }: VcSettings) {
    this.number = number;
    this.inputs = ports.map((_, input) => new Input(this, input, vcs));
    this.outputs = ports.map((port, output) => new Output(port, headCredits[output]));
  }

  /** Whether the output VC that this input VC holds has a credit. */
  hasCredit({ output, outputVc }: InputVc): boolean {
    return this.outputs[output].hasCredit(outputVc);
  }

  /** The head takes a VC of the port that it has chosen. */
  win(head: InputVc, vc: number): void {
    head.outputVc = vc;
    head.input.holding |= head.mask;
    this.outputs[head.output].busy |= 1 << vc;
    for (const { port, vcs, state } of head.hops) {
      if (port === head.output && ((vcs >> vc) & 1) === 1) head.state = state;
    }
  }
}

/** Some input VCs of the router in hand. Its storage is used again in every cycle. */
export class VcList {
  length = 0;
  readonly items: InputVc[] = [];

  add(vc: InputVc): void {
    this.items[this.length++] = vc;
  }
}
