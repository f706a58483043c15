// "Inputs" in docs/switches.md: where an accepted beat waits.
import { indices } from '../../design/numbers.ts';
import { BeatQueue, destinationOf, type Header } from './beats.ts';

export interface Input {
  /** By output: the queue in which its beats wait. */
  readonly queues: readonly BeatQueue[];
  readonly isReady: boolean;
  accept(tag: number, header: Header): void;
  /** The clock edge. */
  settle(): void;
}

export class OneQueue implements Input {
  readonly queues: readonly BeatQueue[];
  readonly #queue: BeatQueue;

  constructor(outputs: number, depth: number) {
    this.#queue = new BeatQueue(depth);
    this.queues = indices(outputs).map(() => this.#queue);
  }

  get isReady(): boolean {
    return this.#queue.hasRoom;
  }

  accept(tag: number, header: Header): void {
    this.#queue.push(tag, header);
  }

  settle(): void {
    this.#queue.settle();
  }
}

export class QueuesByOutput implements Input {
  readonly queues: readonly BeatQueue[];
  readonly #skid = new BeatQueue(1);

  constructor(outputs: number, depth: number) {
    this.queues = indices(outputs).map(() => new BeatQueue(depth));
  }

  get isReady(): boolean {
    return this.#skid.hasRoom;
  }

  accept(tag: number, header: Header): void {
    const queue = this.queues[destinationOf(header)];
    (queue.hasRoom ? queue : this.#skid).push(tag, header);
  }

  settle(): void {
    if (this.#skid.length > 0) {
      const queue = this.queues[destinationOf(this.#skid.header())];
      if (queue.hasRoom) this.#skid.moveTo(queue);
    }
    this.#skid.settle();
    for (const queue of this.queues) queue.settle();
  }
}
