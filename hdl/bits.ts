import { CircuitError } from './error.ts';
import type { Constant, Signal } from './nodes.ts';

export function allOnes(width: number): bigint {
  return (1n << BigInt(width)) - 1n;
}

export function requireWidth(what: string, signal: Signal, width: number): void {
  if (signal.width !== width) {
    throw new CircuitError(`${what} needs width ${width} but has width ${signal.width}`);
  }
}

export function requirePositiveWidth(what: string, width: number): void {
  if (!Number.isInteger(width) || width < 1) {
    throw new CircuitError(`${what} cannot have width ${width}`);
  }
}

export function constant(value: number | bigint, width: number): Constant {
  requirePositiveWidth('a constant', width);
  const bits = BigInt(value);
  if (bits < 0n || bits > allOnes(width)) {
    throw new CircuitError(`${value} does not fit in ${width} bits`);
  }
  return { kind: 'constant', width, value: bits };
}

export function zeros(width: number): Constant {
  return constant(0, width);
}

export function ones(width: number): Constant {
  return constant(allOnes(width), width);
}

export const LOW: Signal = zeros(1);
export const HIGH: Signal = ones(1);

/** Whether the signal is known to be zero, so that a generator can leave out what it feeds. */
export function isZero(signal: Signal): boolean {
  return signal.kind === 'constant' && signal.value === 0n;
}

export function isOnes(signal: Signal): boolean {
  return signal.kind === 'constant' && signal.value === allOnes(signal.width);
}

/** `width` bits of the signal, from bit `offset` upwards. */
export function slice(signal: Signal, offset: number, width: number): Signal {
  requirePositiveWidth('a slice', width);
  if (!Number.isInteger(offset) || offset < 0 || offset + width > signal.width) {
    const range = `[${offset + width - 1}:${offset}]`;
    throw new CircuitError(`bits ${range} lie outside a signal of width ${signal.width}`);
  }
  if (width === signal.width) return signal;
  switch (signal.kind) {
    case 'constant':
      return constant((signal.value >> BigInt(offset)) & allOnes(width), width);
    case 'slice':
      return slice(signal.operand, signal.offset + offset, width);
    case 'concat':
      return sliceParts(signal.parts, offset, width);
    default:
      return { kind: 'slice', width, operand: signal, offset };
  }
}

function sliceParts(parts: readonly Signal[], offset: number, width: number): Signal {
  const pieces: Signal[] = [];
  let start = 0;
  for (const part of parts) {
    const from = Math.max(offset, start);
    const to = Math.min(offset + width, start + part.width);
    if (from < to) pieces.push(slice(part, from - start, to - from));
    start += part.width;
  }
  return concat(pieces);
}

export function bit(signal: Signal, index: number): Signal {
  return slice(signal, index, 1);
}

/** Cuts a signal into equal pieces, least significant first. */
export function split(signal: Signal, width: number): Signal[] {
  const count = Math.ceil(signal.width / width);
  return Array.from({ length: count }, (_, index) => slice(signal, index * width, width));
}

export function bits(signal: Signal): Signal[] {
  return split(signal, 1);
}

/** Two neighbours as one signal, where they are constants or adjacent bits of one signal. */
function joined(low: Signal, high: Signal): Signal | undefined {
  const width = low.width + high.width;
  if (low.kind === 'constant' && high.kind === 'constant') {
    return constant(low.value | (high.value << BigInt(low.width)), width);
  }
  if (low.kind !== 'slice' || high.kind !== 'slice') return undefined;
  const adjacent = low.operand === high.operand && low.offset + low.width === high.offset;
  return adjacent ? slice(low.operand, low.offset, width) : undefined;
}

/** Joins signals, least significant first: the inverse of `split`. */
export function concat(signals: readonly Signal[]): Signal {
  if (signals.length === 0) throw new CircuitError('there is nothing to concatenate');
  const parts: Signal[] = [];
  for (const part of signals.flatMap((s) => (s.kind === 'concat' ? s.parts : [s]))) {
    const previous = parts.at(-1);
    const merged = previous && joined(previous, part);
    if (merged) parts[parts.length - 1] = merged;
    else parts.push(part);
  }
  if (parts.length === 1) return parts[0];
  return { kind: 'concat', width: parts.reduce((sum, part) => sum + part.width, 0), parts };
}

export function repeat(signal: Signal, count: number): Signal {
  if (count === 1) return signal;
  if (signal.kind === 'constant') return concat(Array.from({ length: count }, () => signal));
  requirePositiveWidth('a repetition', count);
  return { kind: 'repeat', width: signal.width * count, operand: signal, count };
}

/** Pads with zeros, or drops high bits, to reach `width`. */
export function resize(signal: Signal, width: number): Signal {
  if (width <= signal.width) return slice(signal, 0, width);
  return concat([signal, zeros(width - signal.width)]);
}

/** Moves every bit `places` towards the top; those that fall off enter at the bottom. */
export function rotateUp(signal: Signal, places = 1): Signal {
  const wrapped = places % signal.width;
  if (wrapped === 0) return signal;
  const kept = signal.width - wrapped;
  return concat([slice(signal, kept, wrapped), slice(signal, 0, kept)]);
}

/** Moves every bit `places` towards the top, filling with zeros. */
export function shiftUp(signal: Signal, places = 1): Signal {
  return places === 0 ? signal : resize(concat([zeros(places), signal]), signal.width);
}

/** Moves every bit `places` towards the bottom, filling with zeros. */
export function shiftDown(signal: Signal, places = 1): Signal {
  if (places >= signal.width) return zeros(signal.width);
  return resize(slice(signal, places, signal.width - places), signal.width);
}
