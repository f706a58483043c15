// Operators. Each folds constants, so a path that a generator ties off costs nothing.
import {
  allOnes,
  constant,
  HIGH,
  isOnes,
  isZero,
  LOW,
  repeat,
  requireWidth,
  zeros,
} from './bits.ts';
import { CircuitError } from './error.ts';
import type { Binary, BitwiseOperator, Signal } from './nodes.ts';

function truth(value: boolean): Signal {
  return value ? HIGH : LOW;
}

export function not(signal: Signal): Signal {
  const { width } = signal;
  if (signal.kind === 'constant') return constant(signal.value ^ allOnes(width), width);
  if (signal.kind === 'not') return signal.operand;
  return { kind: 'not', width, operand: signal };
}

const FOLD: Record<BitwiseOperator, (left: bigint, right: bigint) => bigint> = {
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
};

/** With no operands, the result is the operator's one-bit identity. */
function bitwise(operator: BitwiseOperator, signals: readonly Signal[]): Signal {
  const width = signals[0]?.width ?? 1;
  const identity = operator === '&' ? allOnes(width) : 0n;
  let folded = identity;
  const operands: Signal[] = [];
  for (const signal of signals) {
    requireWidth(`an operand of ${operator}`, signal, width);
    if (signal.kind === 'constant') folded = FOLD[operator](folded, signal.value);
    else if (operator === '^' || signal !== operands.at(-1)) operands.push(signal);
  }
  const decides = operator !== '^' && folded === (identity ^ allOnes(width));
  if (decides || operands.length === 0) return constant(folded, width);
  if (folded !== identity) operands.push(constant(folded, width));
  return operands.length === 1 ? operands[0] : { kind: 'bitwise', width, operator, operands };
}

export function and(...signals: Signal[]): Signal {
  return bitwise('&', signals);
}

export function or(...signals: Signal[]): Signal {
  return bitwise('|', signals);
}

export function xor(...signals: Signal[]): Signal {
  return bitwise('^', signals);
}

/** High when any bit is. */
export function anyBit(signal: Signal): Signal {
  if (signal.width === 1) return signal;
  if (signal.kind === 'constant') return truth(!isZero(signal));
  if (signal.kind === 'concat') return or(...signal.parts.map(anyBit));
  return { kind: 'reduce', width: 1, operator: '|', operand: signal };
}

/** High when every bit is. */
export function allBits(signal: Signal): Signal {
  if (signal.width === 1) return signal;
  if (signal.kind === 'constant') return truth(isOnes(signal));
  return { kind: 'reduce', width: 1, operator: '&', operand: signal };
}

export function mux(condition: Signal, whenTrue: Signal, whenFalse: Signal): Signal {
  requireWidth("a multiplexer's condition", condition, 1);
  requireWidth("a multiplexer's second arm", whenFalse, whenTrue.width);
  if (condition.kind === 'constant') return isZero(condition) ? whenFalse : whenTrue;
  if (whenTrue === whenFalse) return whenTrue;
  if (whenTrue.width === 1 && isOnes(whenTrue)) return or(condition, whenFalse);
  if (isZero(whenFalse) && (whenTrue.width === 1 || isZero(whenTrue))) {
    return when(condition, whenTrue);
  }
  return { kind: 'mux', width: whenTrue.width, condition, whenTrue, whenFalse };
}

/** The value while `enable` is high, and zero otherwise, even if the value is unknown. */
export function when(enable: Signal, value: Signal): Signal {
  requireWidth('an enable', enable, 1);
  return and(repeat(enable, value.width), value);
}

type Arithmetic = (left: bigint, right: bigint) => bigint;

function binary(operator: Binary['operator'], width: number, fold: Arithmetic) {
  return (left: Signal, operand: Signal | number): Signal => {
    const right = typeof operand === 'number' ? constant(operand, left.width) : operand;
    requireWidth(`the right operand of ${operator}`, right, left.width);
    if (left.kind === 'constant' && right.kind === 'constant') {
      return constant(BigInt.asUintN(width, fold(left.value, right.value)), width);
    }
    return { kind: 'binary', width, operator, left, right };
  };
}

/** The sum, wrapping at the operands' width. */
export function add(left: Signal, right: Signal | number): Signal {
  return binary('+', left.width, (a, b) => a + b)(left, right);
}

/** The difference, wrapping at the operands' width. */
export function subtract(left: Signal, right: Signal | number): Signal {
  return binary('-', left.width, (a, b) => a - b)(left, right);
}

export function equal(left: Signal, right: Signal | number): Signal {
  if (typeof right === 'number' && BigInt(right) > allOnes(left.width)) return LOW;
  if (left === right) return HIGH;
  return binary('==', 1, (a, b) => BigInt(a === b))(left, right);
}

/** Unsigned comparison. One that cannot vary is folded, as linters object to those. */
export function lessThan(left: Signal, right: Signal | number): Signal {
  if (typeof right === 'number' && BigInt(right) > allOnes(left.width)) return HIGH;
  const bound = typeof right === 'number' ? constant(right, left.width) : right;
  const comparison = binary('<', 1, (a, b) => BigInt(a < b))(left, bound);
  return left === bound || isZero(bound) || isOnes(left) ? LOW : comparison;
}

/** The option whose select is high, or zero if none is. At most one may be high. */
export function selectOneHot(selects: readonly Signal[], options: readonly Signal[]): Signal {
  if (selects.length !== options.length || options.length === 0) {
    throw new CircuitError(
      `${selects.length} selects cannot choose from ${options.length} options`,
    );
  }
  return or(zeros(options[0].width), ...options.map((option, i) => when(selects[i], option)));
}
