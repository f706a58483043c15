// A module's ports as words of memory. Each port starts a new word: all inputs, then all outputs.
import type { ClockDomain, ResetStyle } from '../design/clocking.ts';
import { lowBits } from '../design/numbers.ts';
import type { Port } from '../hdl/index.ts';
import type { Random } from '../model/random.ts';

export function wordsFor(bits: number): number {
  return (bits + 31) >> 5;
}

export interface PlacedPort extends Port {
  /** Its first word among the words of its direction. */
  readonly word: number;
}

export interface Side {
  readonly ports: readonly PlacedPort[];
  readonly words: number;
}

export interface Clocking {
  /** The main domain first. */
  readonly domains: readonly ClockDomain[];
  readonly reset: ResetStyle;
}

export interface Interface {
  /** Clocks and resets included. */
  readonly ports: readonly Port[];
  readonly clocking: Clocking;
}

/**
 * Where there are several clocks, each is an input that is high if it rises at the end of the step.
 * A lone clock rises at the end of every step, and is no input.
 */
export interface Layout {
  readonly clocking: Clocking;
  readonly inputs: Side;
  readonly outputs: Side;
}

function sideOf(all: readonly Port[], direction: Port['direction']): Side {
  const ports: PlacedPort[] = [];
  let words = 0;
  for (const port of all) {
    if (port.direction !== direction) continue;
    ports.push({ ...port, word: words });
    words += wordsFor(port.width);
  }
  return { ports, words };
}

export function isClock({ domains }: Clocking, { name }: Port): boolean {
  return domains.some(({ clock }) => clock === name);
}

export function loneClockOf({ domains }: Clocking): string | undefined {
  return domains.length === 1 ? domains[0].clock : undefined;
}

export function layoutOf({ ports, clocking }: Interface): Layout {
  const pins = ports.filter((port) => port.name !== loneClockOf(clocking));
  return { clocking, inputs: sideOf(pins, 'input'), outputs: sideOf(pins, 'output') };
}

/** One port's value in the current cycle. Like a wire, it keeps that value until it is set again. */
export class Pin {
  readonly name: string;
  readonly width: number;
  /** Least significant first. Bits above `width` must stay zero. */
  readonly words: Int32Array;

  constructor(name: string, width: number, words: Int32Array = new Int32Array(wordsFor(width))) {
    this.name = name;
    this.width = width;
    this.words = words;
  }

  bit(index: number): boolean {
    return ((this.words[index >> 5] >>> index) & 1) === 1;
  }

  setBit(index: number, high: boolean): void {
    if (high) this.words[index >> 5] |= 1 << index;
    else this.words[index >> 5] &= ~(1 << index);
  }

  /** Up to 32 bits. As everywhere, bit 31 makes the value negative. */
  field(offset: number, width: number): number {
    const word = offset >> 5;
    const shift = offset & 31;
    const high = shift + width > 32 ? this.words[word + 1] << (32 - shift) : 0;
    return ((this.words[word] >>> shift) | high) & lowBits(width);
  }

  /** Takes the low `width` bits of the value, up to 32. */
  setField(offset: number, width: number, value: number): void {
    const { words } = this;
    const word = offset >> 5;
    const shift = offset & 31;
    const mask = lowBits(width);
    words[word] = (words[word] & ~(mask << shift)) | ((value & mask) << shift);
    if (shift + width <= 32) return;
    const placed = 32 - shift;
    words[word + 1] = (words[word + 1] & ~(mask >>> placed)) | ((value & mask) >>> placed);
  }

  /** The whole of a port of up to 32 bits. */
  get value(): number {
    return this.words[0];
  }

  set value(value: number) {
    this.words[0] = value & lowBits(this.width);
  }

  clear(): void {
    this.words.fill(0);
  }

  /** Fills some of the bits, or all of them, with noise. */
  scramble(random: Random, offset = 0, width = this.width): void {
    for (let done = 0; done < width; done += 32) {
      this.setField(offset + done, Math.min(32, width - done), random.word());
    }
  }
}

/** A domain's clock and reset in the current step, whatever their names and polarity. */
export class DomainPins {
  readonly name: string;
  /** Each is its pin's one word, which is read for every endpoint in every step. */
  readonly #clock: Int32Array;
  readonly #reset: Int32Array;
  readonly #activeLevel: number;

  constructor({ name, clock, reset }: ClockDomain, { activeLow }: ResetStyle, pins: Pins) {
    this.name = name;
    this.#clock = (pins.find(clock) ?? new Pin(clock, 1)).words;
    this.#reset = pins.pin(reset).words;
    this.#activeLevel = activeLow ? 0 : 1;
    this.rises = true;
    this.inReset = false;
  }

  /** Whether the step ends with an edge of this clock. */
  get rises(): boolean {
    return this.#clock[0] === 1;
  }

  set rises(rises: boolean) {
    this.#clock[0] = Number(rises);
  }

  get inReset(): boolean {
    return this.#reset[0] === this.#activeLevel;
  }

  set inReset(inReset: boolean) {
    this.#reset[0] = inReset ? this.#activeLevel : 1 - this.#activeLevel;
  }
}

/** The values of all ports in one step. At first every clock rises, and no reset is on. */
export class Pins {
  /** The main domain first. */
  readonly domains: readonly DomainPins[];
  readonly inputs: Int32Array;
  readonly outputs: Int32Array;
  readonly #pins = new Map<string, Pin>();

  constructor(layout: Layout) {
    this.inputs = this.#allocate(layout.inputs);
    this.outputs = this.#allocate(layout.outputs);
    const { domains, reset } = layout.clocking;
    this.domains = domains.map((domain) => new DomainPins(domain, reset, this));
  }

  /** Makes this step begin a reset of everything: all resets are on, and all clocks rise. */
  restart(): void {
    for (const domain of this.domains) {
      domain.rises = true;
      domain.inReset = true;
    }
  }

  /** The main reset clears the whole design. Only in its first step are the outputs known. */
  get isRestart(): boolean {
    return this.domains[0].inReset;
  }

  find(name: string): Pin | undefined {
    return this.#pins.get(name);
  }

  pin(name: string): Pin {
    const pin = this.#pins.get(name);
    if (!pin) throw new Error(`the bench uses ${name}, which is not a port of the circuit`);
    return pin;
  }

  #allocate(side: Side): Int32Array {
    const words = new Int32Array(side.words);
    for (const { name, width, word } of side.ports) {
      this.#pins.set(name, new Pin(name, width, words.subarray(word, word + wordsFor(width))));
    }
    return words;
  }
}
