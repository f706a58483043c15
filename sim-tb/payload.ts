// The model carries a 32-bit tag in place of a payload of any width.

import { mix } from '../design/numbers.ts';
import type { Pin } from './pins.ts';

/** Writes the payload that a tag stands for. It starts with the tag, and is zero if the tag is. */
export function setPayload(pin: Pin, offset: number, width: number, tag: number): void {
  for (let done = 0; done < width; done += 32) {
    const word = done === 0 ? tag : mix(Math.imul(tag, done + 1));
    pin.setField(offset + done, Math.min(32, width - done), word);
  }
}

/** Some bits as one word, which changes whenever any one word of them does. */
export function digest(pin: Pin, offset: number, width: number): number {
  let sum = 0;
  for (let done = 0; done < width; done += 32) {
    sum = mix(sum) ^ pin.field(offset + done, Math.min(32, width - done));
  }
  return sum;
}
