/** A FIFO of small whole numbers. Its user keeps it within its capacity. */
export class Ring {
  length = 0;
  readonly #items: number[];
  #start = 0;

  constructor(capacity: number) {
    this.#items = new Array<number>(capacity).fill(0);
  }

  isFull(): boolean {
    return this.length === this.#items.length;
  }

  first(): number {
    return this.#items[this.#start];
  }

  push(item: number): void {
    const at = this.#start + this.length++;
    this.#items[at < this.#items.length ? at : at - this.#items.length] = item;
  }

  shift(): number {
    const item = this.first();
    this.#start = this.#start + 1 < this.#items.length ? this.#start + 1 : 0;
    this.length--;
    return item;
  }
}
