/** `[0, 1, ..., count - 1]`. */
export function indices(count: number): number[] {
  // Several times as fast as `Array.from`, and generators call this in their inner loops.
  const all: number[] = [];
  for (let index = 0; index < count; index++) all.push(index);
  return all;
}

/** The bits needed to tell `count` things apart; zero for one thing. */
export function log2Ceiling(count: number): number {
  return count <= 1 ? 0 : 32 - Math.clz32(count - 1);
}

/** The width of a signal that holds an index below `count`. No signal has zero bits. */
export function indexWidth(count: number): number {
  return Math.max(1, log2Ceiling(count));
}

export function sum(terms: readonly number[]): number {
  return terms.reduce((total, term) => total + term, 0);
}

export function product(factors: readonly number[]): number {
  return factors.reduce((total, factor) => total * factor, 1);
}

/** A 32-bit mask of the `count` lowest bits. As everywhere, bit 31 makes a mask negative. */
export function lowBits(count: number): number {
  return count >= 32 ? -1 : (1 << count) - 1;
}

export function hasBit(mask: number, index: number): boolean {
  return ((mask >>> index) & 1) === 1;
}

export function hasSeveralBits(mask: number): boolean {
  return (mask & (mask - 1)) !== 0;
}

/** The index of a mask's lowest set bit. With `mask &= mask - 1` it walks a mask without allocating. */
export function lowestBit(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

/** The indices of a mask's set bits, lowest first. */
export function setBits(mask: number): number[] {
  return indices(32).filter((index) => hasBit(mask, index));
}

/** Spreads every bit of a word over all of its bits, one to one. */
export function mix(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  const second = Math.imul(first ^ (first >>> 15), 0x735a2d97);
  return second ^ (second >>> 15);
}
