import { lowestBit } from '../../design/numbers.ts';

/** The first set bit at or after `from`, wrapping, of a mask that is not zero. `from` is below 32. */
export function nextBit(mask: number, from: number): number {
  return lowestBit(mask & (-1 << from) || mask);
}

export function countBits(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** The mask with one bit replaced by `bit`, which is 0 or 1. It costs no branch. */
export function withBit(mask: number, index: number, bit: number): number {
  return (mask & ~(1 << index)) | (bit << index);
}

/** One bit for each of many things, packed like a Verilog vector: 32 to a word, the first lowest. */
export type Bits = Int32Array;

export function noBits(count: number): Bits {
  return new Int32Array((count + 31) >> 5);
}

export function allBits(count: number): Bits {
  const bits = noBits(count);
  for (let index = 0; index < count; index++) setBit(bits, index);
  return bits;
}

export function isSet(bits: Bits, index: number): boolean {
  return (bits[index >> 5] & (1 << index)) !== 0;
}

export function setBit(bits: Bits, index: number): void {
  bits[index >> 5] |= 1 << index;
}

export function clearBit(bits: Bits, index: number): void {
  bits[index >> 5] &= ~(1 << index);
}

export function putBit(bits: Bits, index: number, value: boolean): void {
  if (value) setBit(bits, index);
  else clearBit(bits, index);
}
