const SOURCE_SHIFT = 1;
const DESTINATION_SHIFT = 16;
const SOURCE_MASK = 0xff;

/** All that a beat carries but its payload. */
export type Header = number;

export function headerOf(source: number, destination: number, isLast: boolean): Header {
  return (destination << DESTINATION_SHIFT) | (source << SOURCE_SHIFT) | (isLast ? 1 : 0);
}

export function sourceOf(header: Header): number {
  return (header >> SOURCE_SHIFT) & SOURCE_MASK;
}

export function destinationOf(header: Header): number {
  return header >> DESTINATION_SHIFT;
}

export function endsFrame(header: Header): boolean {
  return (header & 1) === 1;
}

/** A FIFO of beats. It shows the state that the cycle began with, until `settle` ends the cycle. */
export class BeatQueue {
  length = 0;
  readonly #tags: Int32Array;
  readonly #headers: Int32Array;
  #front = 0;
  #pushed = 0;
  #popped = 0;

  constructor(depth: number) {
    this.#tags = new Int32Array(depth);
    this.#headers = new Int32Array(depth);
  }

  get hasRoom(): boolean {
    return this.length < this.#tags.length;
  }

  get frontTag(): number {
    return this.#tags[this.#front];
  }

  /** The header of the beat that is `place` behind the front. */
  header(place = 0): Header {
    return this.#headers[(this.#front + place) % this.#tags.length];
  }

  offers(output: number): boolean {
    return this.length > 0 && destinationOf(this.header()) === output;
  }

  push(tag: number, header: Header): void {
    const slot = (this.#front + this.length) % this.#tags.length;
    this.#tags[slot] = tag;
    this.#headers[slot] = header;
    this.#pushed = 1;
  }

  pop(): void {
    this.#popped = 1;
  }

  moveTo(target: BeatQueue): void {
    target.push(this.frontTag, this.header());
    this.pop();
  }

  settle(): void {
    if (this.#popped) this.#front = (this.#front + 1) % this.#tags.length;
    this.length += this.#pushed - this.#popped;
    this.#pushed = 0;
    this.#popped = 0;
  }
}
