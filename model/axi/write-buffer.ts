// From "A write buffer" in docs/axi-adapters.md.
import { type Bus, Wires, type WriteBeat } from './bus.ts';
import type { Part } from './part.ts';

export class WriteBuffer implements Part {
  /** The adapter's own wires, but for W. */
  readonly pins: Bus;
  readonly #adapter: Wires<WriteBeat>;
  readonly #capacity: number;
  readonly #beats: WriteBeat[] = [];
  #lastToLeave: WriteBeat | undefined;

  constructor(adapter: Bus, capacity: number) {
    this.pins = { ...adapter, w: new Wires() };
    this.#adapter = adapter.w;
    this.#capacity = capacity;
  }

  show(): void {
    this.pins.w.ready = this.#beats.length < this.#capacity;
  }

  step(): void {
    const beats = this.#beats;
    const isMidway = this.#lastToLeave?.last === false;
    const offers = isMidway || beats.length === this.#capacity || beats.some(({ last }) => last);
    this.#adapter.beat = offers ? beats[0] : undefined;
    if (this.#adapter.taken) this.#lastToLeave = beats.shift();
    if (this.pins.w.taken) beats.push(this.pins.w.taken);
  }
}
