import { bitsOf, offsetIn, type WriteBeat } from '../../model/axi/bus.ts';
import type { Span } from './bursts.ts';

/** The bytes that have been written to one subordinate. */
export class Bytes {
  readonly #values = new Map<bigint, bigint>();

  /** Stores those bytes of a beat that have their strobe. */
  write({ first, count }: Span, { data, strb }: WriteBeat, busBytes: number): void {
    const lane = offsetIn(first, busBytes);
    for (let index = 0; index < count; index++) {
      if (bitsOf(strb, lane + index, 1) === 0n) continue;
      this.#values.set(first + BigInt(index), bitsOf(data, 8 * (lane + index), 8));
    }
  }

  forget({ first, count }: Span): void {
    for (let index = 0; index < count; index++) this.#values.delete(first + BigInt(index));
  }

  /** The bus as a read of the span leaves it: `background`, with each known byte in its lane. */
  read({ first, count }: Span, background: bigint, busBytes: number): bigint {
    const lane = offsetIn(first, busBytes);
    let data = background;
    for (let index = 0; index < count; index++) {
      const value = this.#values.get(first + BigInt(index));
      if (value === undefined) continue;
      const shift = BigInt(8 * (lane + index));
      data = (data & ~(0xffn << shift)) | (value << shift);
    }
    return data;
  }
}
