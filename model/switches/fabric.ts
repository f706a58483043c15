// What lies between a switch's input queues and its output pins, and the parts that kinds share.

import type { ArbiterChoice } from '../../design/blocks/arbiter.ts';
import { FULL_RATE_DEPTH } from '../../design/blocks/switch.ts';
import { hasBit, indices } from '../../design/numbers.ts';
import { arbiterBank } from '../arbiters/arbiter.ts';
import { NONE } from '../arbiters/bank.ts';
import { MaskArbiters } from '../arbiters/masks.ts';
import type { EventCounts } from '../routers/bank.ts';
import { BeatQueue, endsFrame, type Header, sourceOf } from './beats.ts';

export interface Fabric {
  readonly events?: EventCounts;
  /** By output: the queue whose front beat it offers, if that beat is for it. */
  readonly outputs: readonly BeatQueue[];
  /** One cycle's moves, and the clock edge of its own queues. */
  step(): void;
}

/** One arbiter of up to 32 requesters, whose every grant is used. */
export class Turns {
  readonly #arbiters: MaskArbiters;

  constructor(arbiter: ArbiterChoice, requesters: number) {
    this.#arbiters = new MaskArbiters(arbiterBank(arbiter, 1, requesters));
  }

  /** The winner among a mask of requesters, or `NONE`. */
  serve(asking: number): number {
    return asking === 0 ? NONE : this.#arbiters.serve(0, asking);
  }
}

/** Turns that last for a whole frame. */
export class FrameTurns extends Turns {
  #holder = NONE;

  override serve(asking: number): number {
    if (this.#holder === NONE) return super.serve(asking);
    return hasBit(asking, this.#holder) ? this.#holder : NONE;
  }

  /** Follows each `serve` that had a winner, with the beat that it sent. */
  sent(winner: number, header: Header): void {
    this.#holder = endsFrame(header) ? NONE : winner;
  }
}

/** Output queues, each kept by an input from a frame's first beat to its last. */
export class HeldOutputs {
  readonly queues: readonly BeatQueue[];
  readonly #holders: Int8Array;

  constructor(outputs: number) {
    this.queues = indices(outputs).map(() => new BeatQueue(FULL_RATE_DEPTH));
    this.#holders = new Int8Array(outputs).fill(NONE);
  }

  isHeldBy(output: number, input: number): boolean {
    return this.#holders[output] === input;
  }

  isOpen(output: number, input: number): boolean {
    const holder = this.#holders[output];
    return this.queues[output].hasRoom && (holder === NONE || holder === input);
  }

  fill(output: number, from: BeatQueue): void {
    const header = from.header();
    this.#holders[output] = endsFrame(header) ? NONE : sourceOf(header);
    from.moveTo(this.queues[output]);
  }

  settle(): void {
    for (const queue of this.queues) queue.settle();
  }
}
