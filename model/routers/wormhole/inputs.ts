// The input FIFOs of wormhole routers and their answers upstream, from docs/flow-control.md.

import type { FlowControlKind } from '../../../design/catalog/flow-controls.ts';
import type { Hop } from '../../../design/routing/routing.ts';
import type { LinkSettings } from '../../../design/wormhole/links.ts';
import { type Bits, noBits, setBit } from '../../parts/bits.ts';
import { type Flit, type FlitPool, NO_FLIT } from '../../parts/flits.ts';
import { channelOf, portOf, type Wires } from '../../parts/wires.ts';
import type { BankPlan } from '../bank.ts';
import { RouteLookup } from '../lookup.ts';

const WORDS = 5;
const FRONT = 0;
const BACK = 1;
const COUNT = 2;
/** The most flits at which its level is high, or `CREDITS`. */
const LIMIT = 3;
/** 1 while that level is low. */
const STOPPED = 4;

const CREDITS = -1;

/** A `port` is numbered across the bank, and an `input` within its router. */
export class Inputs {
  /** By router: a mask of the inputs whose FIFO has a flit. */
  readonly occupied: Int32Array;
  /** An arrival sets a router's bit. The pipeline clears it once the router is empty. */
  readonly awake: Bits;
  readonly #words: Int32Array;
  readonly #portCount: number = 0;
  readonly #pool: FlitPool;
  readonly #lookup: RouteLookup;
  /** The ports with a level whose count has changed in this cycle. */
  readonly #changed: Int32Array;
  #changes = 0;

  constructor(plan: BankPlan, { onMargin }: LinkSettings) {
    const { spec, positions, pool } = plan;
    const ports = positions.length * spec.ports.length;
    this.occupied = new Int32Array(positions.length);
    this.awake = noBits(positions.length);
    this.#words = new Int32Array(ports * WORDS);
    this.#portCount = spec.ports.length;
    this.#pool = pool;
    this.#lookup = new RouteLookup(plan);
    this.#changed = new Int32Array(2 * ports);
    const limits: Record<FlowControlKind, number> = {
      credit: CREDITS,
      'on-off': spec.depth - onMargin,
      'ready-valid': spec.depth - 1,
    };
    for (let port = 0; port < ports; port++) {
      const { flowControl } = spec.ports[port % spec.ports.length].protocol;
      this.#words[port * WORDS + LIMIT] = limits[flowControl];
    }
  }

  /** `NO_FLIT` if the FIFO is empty. */
  front(port: number): Flit {
    return this.#words[port * WORDS + FRONT];
  }

  route(router: number, input: number, head: Flit): readonly Hop[] {
    return this.#lookup.hopsOf(router, input, 0, head);
  }

  pop(router: number, input: number): Flit {
    const words = this.#words;
    const port = router * this.#portCount + input;
    const at = port * WORDS;
    const flit = words[at + FRONT];
    if (--words[at + COUNT] === 0) {
      words[at + FRONT] = NO_FLIT;
      this.occupied[router] &= ~(1 << input);
    } else {
      words[at + FRONT] = this.#pool.next(flit);
    }
    if (words[at + LIMIT] !== CREDITS) this.#changed[this.#changes++] = port;
    return flit;
  }

  /** A flit has been dequeued, which earns a credit where the link has them. */
  acknowledge(port: number, pins: Wires): void {
    if (this.#words[port * WORDS + LIMIT] === CREDITS) pins.addCredit(channelOf(port, 0));
  }

  /** The clock edge: takes in this cycle's flits, and sets the levels for the next. */
  tick({ flitCount, flitChannels, flits }: Wires, pins: Wires): void {
    const words = this.#words;
    for (let i = 0; i < flitCount; i++) this.#push(portOf(flitChannels[i]), flits[i]);
    for (let i = 0; i < this.#changes; i++) {
      const at = this.#changed[i] * WORDS;
      const stopped = words[at + COUNT] > words[at + LIMIT] ? 1 : 0;
      if (stopped !== words[at + STOPPED]) pins.addCredit(channelOf(this.#changed[i], 0));
      words[at + STOPPED] = stopped;
    }
    this.#changes = 0;
  }

  #push(port: number, flit: Flit): void {
    const words = this.#words;
    const at = port * WORDS;
    if (words[at + COUNT]++ === 0) {
      const router = (port / this.#portCount) | 0;
      words[at + FRONT] = flit;
      this.occupied[router] |= 1 << (port - router * this.#portCount);
      setBit(this.awake, router);
    } else {
      this.#pool.setNext(words[at + BACK], flit);
    }
    words[at + BACK] = flit;
    if (words[at + LIMIT] !== CREDITS) this.#changed[this.#changes++] = port;
  }
}
