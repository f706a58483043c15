import { InputError } from '../../design/errors.ts';

/** A flit's number in its pool. Buffers and links pass this on, and never copy the flit. */
export type Flit = number;

/** Zero, so that a fresh typed array holds no flits. */
export const NO_FLIT: Flit = 0;

const MOST_FLITS = 2 ** 25;

// A flit is these words, side by side for the sake of the cache.
const WORDS = 5;
const NEXT = 0;
const HEADER = 1;
const STATE = 2;
const TAG = 3;
const HOPS = 4;

// The header word holds `last` in bit 0, and then these.
const NODE_MASK = 0x7fff;
const DESTINATION_SHIFT = 1;
const SOURCE_SHIFT = 16;

/**
 * Every flit in flight. A flit carries a 32-bit tag in place of its payload. Freed places are used
 * first, so the memory that is touched follows the traffic, and not the size of the buffers.
 */
export class FlitPool {
  readonly #words: Int32Array;
  #freed: Flit = NO_FLIT;
  #used = 0;

  constructor(capacity: number) {
    this.#words = new Int32Array((Math.min(capacity, MOST_FLITS) + 1) * WORDS);
  }

  create(tag: number, source: number, destination: number, last: boolean): Flit {
    let flit = this.#freed;
    if (flit === NO_FLIT) flit = this.#fresh();
    else this.#freed = this.next(flit);
    const words = this.#words;
    words[flit + HEADER] =
      (source << SOURCE_SHIFT) | (destination << DESTINATION_SHIFT) | (last ? 1 : 0);
    words[flit + STATE] = 0;
    words[flit + TAG] = tag;
    words[flit + HOPS] = 0;
    return flit;
  }

  release(flit: Flit): void {
    this.setNext(flit, this.#freed);
    this.#freed = flit;
  }

  tag(flit: Flit): number {
    return this.#words[flit + TAG];
  }

  source(flit: Flit): number {
    return this.#words[flit + HEADER] >> SOURCE_SHIFT;
  }

  destination(flit: Flit): number {
    return (this.#words[flit + HEADER] >> DESTINATION_SHIFT) & NODE_MASK;
  }

  isLast(flit: Flit): boolean {
    return (this.#words[flit + HEADER] & 1) !== 0;
  }

  state(flit: Flit): number {
    return this.#words[flit + STATE];
  }

  setState(flit: Flit, state: number): void {
    this.#words[flit + STATE] = state;
  }

  /** The links between routers that it has crossed. */
  hops(flit: Flit): number {
    return this.#words[flit + HOPS];
  }

  countHop(flit: Flit): void {
    this.#words[flit + HOPS]++;
  }

  /** The flit behind this one in its queue. */
  next(flit: Flit): Flit {
    return this.#words[flit + NEXT];
  }

  setNext(flit: Flit, next: Flit): void {
    this.#words[flit + NEXT] = next;
  }

  #fresh(): Flit {
    this.#used += WORDS;
    if (this.#used < this.#words.length) return this.#used;
    const held = this.#words.length / WORDS - 1;
    throw new InputError(
      `more than ${held} flits are in flight, which the model cannot hold: ` +
        'lower --size, --vcs, --depth or the load.',
    );
  }
}

/** Many FIFOs, each a chain of flits in the pool. Flow control bounds their lengths. */
export class FlitQueues {
  readonly #pool: FlitPool;
  readonly #fronts: Int32Array;
  readonly #backs: Int32Array;

  constructor(pool: FlitPool, queues: number) {
    this.#pool = pool;
    this.#fronts = new Int32Array(queues);
    this.#backs = new Int32Array(queues);
  }

  /** The oldest flit, or `NO_FLIT`. */
  front(queue: number): Flit {
    return this.#fronts[queue];
  }

  /** Whether the flit is now at the front. */
  push(queue: number, flit: Flit): boolean {
    const wasEmpty = this.#fronts[queue] === NO_FLIT;
    if (wasEmpty) this.#fronts[queue] = flit;
    else this.#pool.setNext(this.#backs[queue], flit);
    this.#backs[queue] = flit;
    this.#pool.setNext(flit, NO_FLIT);
    return wasEmpty;
  }

  pop(queue: number): Flit {
    const flit = this.#fronts[queue];
    this.#fronts[queue] = this.#pool.next(flit);
    return flit;
  }
}
