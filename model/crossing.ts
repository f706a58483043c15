// The crossing between the main clock and one other, as docs/clocks.md has it to the edge.
// The main reset clears all of it, so a reset is a new model.
import { CROSSING } from '../design/clocking.ts';

/** A domain's clock and reset in the present step. */
export interface Timing {
  /** Whether the step ends with an edge of its clock. */
  readonly rises: boolean;
  readonly inReset: boolean;
}

class Synchronizer<T> {
  value: T;
  #caught: T;

  constructor(initial: T) {
    this.value = initial;
    this.#caught = initial;
  }

  clock(input: T): void {
    this.value = this.#caught;
    this.#caught = input;
  }
}

/** One side of a crossing. It is up once the end of the main reset has reached it. */
interface Side {
  readonly timing: Timing;
  readonly up: Synchronizer<boolean>;
}

/** The pointers are plain counts here: at an edge, a code for them would change nothing. */
export class CrossingFifo<Item> {
  /** An input: what the writer offers, if anything. It enters at a write edge with `isReady`. */
  offered: Item | undefined;
  /** An input: whether the reader takes `head` at its next edge. */
  isTaking = false;
  /** The output register, while it is valid. */
  head: Item | undefined;
  readonly #writer: Side;
  readonly #reader: Side;
  readonly #slots: Item[] = [];
  #written = 0;
  #read = 0;
  readonly #writtenSeen = new Synchronizer(0);
  readonly #readSeen = new Synchronizer(0);

  constructor(writer: Side, reader: Side) {
    this.#writer = writer;
    this.#reader = reader;
  }

  get isReady(): boolean {
    return this.#writer.up.value && this.#written - this.#readSeen.value < CROSSING.depth;
  }

  /** For its `Crossing` to call. */
  step(): void {
    const written = this.#written;
    const read = this.#read;
    if (this.#reader.timing.rises) {
      if (this.#reader.up.value && (this.head === undefined || this.isTaking)) this.#load();
      this.#writtenSeen.clock(written);
    }
    if (this.#writer.timing.rises) {
      if (this.isReady && this.offered !== undefined) {
        this.#slots[this.#written++ % CROSSING.depth] = this.offered;
      }
      this.#readSeen.clock(read);
    }
  }

  #load(): void {
    const isEmpty = this.#read === this.#writtenSeen.value;
    this.head = isEmpty ? undefined : this.#slots[this.#read++ % CROSSING.depth];
  }
}

/** A domain's reset chain, and any number of FIFOs to and from the main domain. */
export class Crossing {
  readonly #main: Side;
  readonly #other: Side;
  readonly #fifos: { step(): void }[] = [];
  #isRunning = false;

  /** As after the main reset. */
  constructor(main: Timing, other: Timing) {
    this.#main = { timing: main, up: new Synchronizer(false) };
    this.#other = { timing: other, up: new Synchronizer(false) };
  }

  toMain<Item>(): CrossingFifo<Item> {
    return this.#add(new CrossingFifo<Item>(this.#other, this.#main));
  }

  fromMain<Item>(): CrossingFifo<Item> {
    return this.#add(new CrossingFifo<Item>(this.#main, this.#other));
  }

  /** The edges of whichever clocks rise. Set every FIFO's inputs first. */
  step(): void {
    for (const fifo of this.#fifos) fifo.step();
    const otherWasUp = this.#other.up.value;
    if (this.#other.timing.rises) this.#other.up.clock(this.#isRunning);
    if (!this.#main.timing.rises) return;
    this.#main.up.clock(otherWasUp);
    this.#isRunning = true;
  }

  #add<Item>(fifo: CrossingFifo<Item>): CrossingFifo<Item> {
    this.#fifos.push(fifo);
    return fifo;
  }
}
