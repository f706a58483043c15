import { InputError } from '../../design/errors.ts';

/**
 * A flit's place in its pool, doubled, plus 1 if it is a packet's last. Buffers and links pass this on,
 * and seldom need to look at the flit.
 */
export type Flit = number;

/** Zero, so that a fresh typed array holds no flits. */
export const NO_FLIT: Flit = 0;

export function lastBit(flit: Flit): number {
  return flit & 1;
}

const MOST_FLITS = 2 ** 25;

// A flit is these words, side by side for the sake of the cache.
const WORDS = 5;
const NEXT = 0;
const HEADER = 1;
const STATE = 2;
const TAG = 3;
const HOPS = 4;

// The header word holds the destination, and above it the source.
const SOURCE_SHIFT = 16;
const DESTINATION_MASK = 0xffff;

/**
 * Every flit in flight. A flit carries a 32-bit tag in place of its payload. Freed places are used
 * first, so the memory that is touched follows the traffic, and not the size of the buffers.
 */
export class FlitPool {
  private readonly words: Int32Array;
  #freed: Flit = NO_FLIT;
  #used = 0;

  constructor(capacity: number) {
    this.words = new Int32Array((Math.min(capacity, MOST_FLITS) + 1) * WORDS);
  }

  create(tag: number, source: number, destination: number, last: boolean): Flit {
    let flit = this.#freed;
    if (flit === NO_FLIT) flit = this.#fresh();
    else this.#freed = this.next(flit);
    const words = this.words;
    words[(flit >> 1) + HEADER] = (source << SOURCE_SHIFT) | destination;
    words[(flit >> 1) + STATE] = 0;
    words[(flit >> 1) + TAG] = tag;
    words[(flit >> 1) + HOPS] = 0;
    return (flit & ~1) | (last ? 1 : 0);
  }

  release(flit: Flit): void {
    this.setNext(flit, this.#freed);
    this.#freed = flit;
  }

  tag(flit: Flit): number {
    return this.words[(flit >> 1) + TAG];
  }

  source(flit: Flit): number {
    return this.words[(flit >> 1) + HEADER] >> SOURCE_SHIFT;
  }

  destination(flit: Flit): number {
    return this.words[(flit >> 1) + HEADER] & DESTINATION_MASK;
  }

  state(flit: Flit): number {
    return this.words[(flit >> 1) + STATE];
  }

  setState(flit: Flit, state: number): void {
    this.words[(flit >> 1) + STATE] = state;
  }

  /** The links between routers that it has crossed. */
  hops(flit: Flit): number {
    return this.words[(flit >> 1) + HOPS];
  }

  countHop(flit: Flit): void {
    this.words[(flit >> 1) + HOPS]++;
  }

  /** The flit behind this one in its queue. */
  next(flit: Flit): Flit {
    return this.words[(flit >> 1) + NEXT];
  }

  setNext(flit: Flit, next: Flit): void {
    this.words[(flit >> 1) + NEXT] = next;
  }

  #fresh(): Flit {
    this.#used += WORDS;
    if (this.#used < this.words.length) return 2 * this.#used;
    const held = this.words.length / WORDS - 1;
    throw new InputError(
      `more than ${held} flits are in flight, which the model cannot hold: ` +
        'lower --size, --vcs, --depth or the load.',
    );
  }
}

/** A FIFO, as a chain of flits in a pool. Flow control bounds its length. */
export class FlitQueue {
  /** The oldest flit, or `NO_FLIT`. */
  front = NO_FLIT;
  #back = NO_FLIT;

  isEmpty(): boolean {
    return this.front === NO_FLIT;
  }

  /** Whether the flit is now at the front. */
  push(pool: FlitPool, flit: Flit): boolean {
    const wasEmpty = this.isEmpty();
    if (wasEmpty) this.front = flit;
    else pool.setNext(this.#back, flit);
    this.#back = flit;
    return wasEmpty;
  }

  pop(pool: FlitPool): Flit {
    const flit = this.front;
    this.front = flit === this.#back ? NO_FLIT : pool.next(flit);
    return flit;
  }
}
