import type { Constant, Element, Signal } from '../nodes.ts';
import { BREAK } from './layout.ts';

export type Names = ReadonlyMap<Element, string>;

export function literal({ value, width }: Pick<Constant, 'value' | 'width'>): string {
  if (width === 1 || (width <= 8 && value > 9n)) {
    return `${width}'b${value.toString(2).padStart(width, '0')}`;
  }
  return value < 1024n ? `${width}'d${value}` : `${width}'h${value.toString(16)}`;
}

export function bitRange(offset: number, width: number): string {
  return width === 1 ? `[${offset}]` : `[${offset + width - 1}:${offset}]`;
}

function isCompound(signal: Signal, names: Names): boolean {
  if (names.has(signal)) return false;
  if (signal.kind === 'not') return isInequality(signal.operand, names);
  return ['bitwise', 'binary', 'mux', 'reduce'].includes(signal.kind);
}

function isInequality(negated: Signal, names: Names): boolean {
  if (negated.kind !== 'binary' || names.has(negated)) return false;
  return negated.operator === '==' || negated.operator === '<';
}

/** As an operand: in parentheses unless it is a single term. */
function term(signal: Signal, names: Names): string {
  const text = expression(signal, names);
  return isCompound(signal, names) ? `(${text})` : text;
}

/** The signal's name if it has one, and otherwise what computes it. */
export function expression(signal: Signal, names: Names): string {
  return names.get(signal) ?? definition(signal, names);
}

/** What computes an operation, whether or not it has a name. */
export function definition(signal: Signal, names: Names): string {
  const operand = (inner: Signal): string => term(inner, names);
  switch (signal.kind) {
    case 'constant':
      return literal(signal);
    case 'not': {
      const inner = signal.operand;
      if (inner.kind !== 'binary' || !isInequality(inner, names)) return `~${operand(inner)}`;
      const operator = inner.operator === '==' ? '!=' : '>=';
      return `${operand(inner.left)} ${operator} ${operand(inner.right)}`;
    }
    case 'bitwise': {
      const chained = (inner: Signal): string =>
        inner.kind === 'bitwise' && inner.operator === signal.operator
          ? expression(inner, names)
          : operand(inner);
      return signal.operands.map(chained).join(`${BREAK}${signal.operator} `);
    }
    case 'reduce': {
      const text = operand(signal.operand);
      // `|~a` is not Verilog-2005: a unary operator takes a primary.
      return signal.operator + (text.startsWith('~') ? `(${text})` : text);
    }
    case 'binary':
      return `${operand(signal.left)} ${signal.operator} ${operand(signal.right)}`;
    case 'mux': {
      const arms = `? ${operand(signal.whenTrue)}${BREAK}: ${operand(signal.whenFalse)}`;
      return `${operand(signal.condition)}${BREAK}${arms}`;
    }
    case 'slice':
      return operand(signal.operand) + bitRange(signal.offset, signal.width);
    case 'concat': {
      const parts = signal.parts.toReversed().map((part) => expression(part, names));
      return `{${parts.join(`,${BREAK}`)}}`;
    }
    case 'repeat':
      return `{${signal.count}{${expression(signal.operand, names)}}}`;
    case 'read':
      return `${names.get(signal.memory)}[${expression(signal.address, names)}]`;
    case 'input':
    case 'wire':
    case 'register':
    case 'instance-output':
      return expression(signal, names);
  }
}
