// Where a burst's bytes lie, and which bursts are legal, by the AMBA AXI specification.
import { PAGE_BITS } from '../../design/axi/ports.ts';
import { BURST } from '../../design/axi/signals.ts';
import { alignedTo, offsetIn, type Request } from '../../model/axi/bus.ts';

/** No burst may cross from one page to the next. */
export const PAGE_BYTES = 2 ** PAGE_BITS;
export const LONGEST_FIXED_BURST = 16;
export const WRAP_LENGTHS: readonly number[] = [2, 4, 8, 16];
/** The values of AxCACHE that are not reserved. */
export const MEMORY_TYPES: readonly number[] = [0, 1, 2, 3, 6, 7, 10, 11, 14, 15];
const MOST_EXCLUSIVE_BYTES = 128;

/** Some bytes at consecutive addresses. */
export interface Span {
  readonly first: bigint;
  readonly count: number;
}

export function endOf({ first, count }: Span): bigint {
  return first + BigInt(count);
}

export function overlap(one: Span, other: Span): boolean {
  return one.first < endOf(other) && other.first < endOf(one);
}

function totalBytes({ len, size }: Request): number {
  return (len + 1) << size;
}

/** The bytes that one beat may carry. */
export function spanOfBeat(request: Request, beat: number): Span {
  const { addr, size, burst } = request;
  const bytes = 1 << size;
  if (beat === 0 || burst === BURST.fixed) {
    return { first: addr, count: bytes - offsetIn(addr, bytes) };
  }
  const first = alignedTo(addr, bytes) + BigInt(beat * bytes);
  if (burst === BURST.incr) return { first, count: bytes };
  const block = totalBytes(request);
  return { first: alignedTo(addr, block) + BigInt(offsetIn(first, block)), count: bytes };
}

/** The bytes that any beat may carry. */
export function spanOfBurst(request: Request): Span {
  const { addr, len, burst } = request;
  const total = totalBytes(request);
  if (burst === BURST.wrap) return { first: alignedTo(addr, total), count: total };
  return { first: addr, count: Number(endOf(spanOfBeat(request, len)) - addr) };
}

/** A strobe for each of the span's bytes, on a bus of this many. */
export function strobesOf({ first, count }: Span, busBytes: number): bigint {
  return ((1n << BigInt(count)) - 1n) << BigInt(offsetIn(first, busBytes));
}

export function mayBeExclusive(request: Request): boolean {
  const { addr, len } = request;
  const total = totalBytes(request);
  const isShaped = len === 0 || WRAP_LENGTHS.includes(len + 1);
  return isShaped && total <= MOST_EXCLUSIVE_BYTES && offsetIn(addr, total) === 0;
}

/** What is wrong with a request on a bus of this many bytes; nothing if it is legal. */
export function flawOf(request: Request, busBytes: number): string | undefined {
  const { addr, len, size, burst, lock, cache } = request;
  if (1 << size > busBytes) return 'beats wider than the bus';
  if (burst > BURST.wrap) return 'the reserved burst type';
  if (burst === BURST.fixed && len >= LONGEST_FIXED_BURST) {
    return `a FIXED burst of ${len + 1} beats`;
  }
  if (burst === BURST.wrap) {
    if (!WRAP_LENGTHS.includes(len + 1)) return `a WRAP burst of length ${len + 1}`;
    if (offsetIn(addr, 1 << size) !== 0) return 'an unaligned WRAP burst';
  }
  const { first, count } = spanOfBurst(request);
  if (offsetIn(first, PAGE_BYTES) + count > PAGE_BYTES) return 'a burst across a 4 KB boundary';
  if (lock !== 0 && !mayBeExclusive(request)) return 'an exclusive access of a forbidden shape';
  return MEMORY_TYPES.includes(cache) ? undefined : 'a reserved memory type';
}
