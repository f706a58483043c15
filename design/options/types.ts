// The types of value that an option can take. Flags bring text and files bring JSON values, so
// each type reads both.
import { listed } from '../text.ts';
import type { FileValue } from '../yaml-file.ts';

/** An option's value as a configuration file or `describe` holds it. */
export type Setting = string | number | boolean | readonly (string | number)[];

export interface OptionType<T> {
  /** How a flag takes it: alone, with one word, or with several. */
  readonly arity: 'none' | 'one' | 'many';
  /** What would work, for help and errors: "a whole number from 1 to 32". */
  readonly expected: string;
  readonly choices?: readonly string[];
  /** A JSON Schema for its value in a configuration file. */
  readonly schema: Readonly<Record<string, unknown>>;
  /** Whether a relative value in a configuration file is relative to that file. */
  isPath?(value: string): boolean;
  /** The value, or `undefined` if the input is not one. */
  parse(raw: unknown): T | undefined;
  /** Takes the place of `parse` for a value with parts, and refuses the part that is wrong. */
  parseParts?(value: FileValue): T;
  store(value: T): Setting;
}

export interface Option<T = unknown> {
  /** The flag without its dashes, which is also its key in a file. */
  readonly name: string;
  readonly alias?: string;
  readonly summary: string;
  readonly type: OptionType<T>;
  /** Absent where the default depends on other options; the summary then says how. */
  readonly default?: T;
  /** Completes "it applies only ...", for when the option is given but would have no effect. */
  readonly applies?: string;
}

export type DefaultedOption<T> = Option<T> & { readonly default: T };

function asText(raw: unknown): string | undefined {
  return typeof raw === 'string' || typeof raw === 'number' ? String(raw).trim() : undefined;
}

function numeric(pattern: RegExp, min: number, max: number): (raw: unknown) => number | undefined {
  return (raw) => {
    const digits = asText(raw) ?? '';
    const value = Number(digits);
    return pattern.test(digits) && value >= min && value <= max ? value : undefined;
  };
}

export function integer(min: number, max: number): OptionType<number> {
  return {
    arity: 'one',
    expected: `a whole number from ${min} to ${max}`,
    schema: { type: 'integer', minimum: min, maximum: max },
    parse: numeric(/^\+?\d+(e\+?\d+)?$/i, min, max),
    store: (value) => value,
  };
}

export function decimal(min: number, max: number): OptionType<number> {
  return {
    arity: 'one',
    expected: `a number from ${min} to ${max}`,
    schema: { type: 'number', minimum: min, maximum: max },
    parse: numeric(/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i, min, max),
    store: (value) => value,
  };
}

export function choice<Name extends string>(choices: readonly Name[]): OptionType<Name> {
  return {
    arity: 'one',
    expected: listed(choices),
    choices,
    schema: { enum: choices },
    parse: (raw) => choices.find((name) => name === asText(raw)?.toLowerCase()),
    store: (value) => value,
  };
}

const TRUTH = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0'].map((word) => [word, false] as const),
]);

export const flag: OptionType<boolean> = {
  arity: 'none',
  expected: 'true or false',
  schema: { type: 'boolean' },
  parse: (raw) => (typeof raw === 'boolean' ? raw : TRUTH.get(asText(raw)?.toLowerCase() ?? '')),
  store: (value) => value,
};

export function text(expected: string, accepts: (value: string) => boolean): OptionType<string> {
  return {
    arity: 'one',
    expected,
    schema: { type: 'string' },
    parse(raw) {
      const value = asText(raw);
      return value !== undefined && accepts(value) ? value : undefined;
    },
    store: (value) => value,
  };
}

export const path: OptionType<string> = {
  arity: 'one',
  expected: 'a path',
  schema: { type: 'string' },
  isPath: () => true,
  parse: (raw) => (typeof raw === 'string' && raw !== '' && !raw.includes('\0') ? raw : undefined),
  store: (value) => value,
};

function parseAll<T>(items: readonly unknown[], item: OptionType<T>): T[] | undefined {
  const values = items.map((raw) => item.parse(raw));
  return values.length > 0 && values.every((value) => value !== undefined) ? values : undefined;
}

/** Values joined by commas in a flag, or a list in a file. */
export function list<T extends string | number>(item: OptionType<T>): OptionType<readonly T[]> {
  return {
    arity: 'one',
    expected: `a comma-separated list, each ${item.expected}`,
    schema: { anyOf: [{ type: 'array', items: item.schema }, { type: 'string' }, item.schema] },
    parse: (raw) => parseAll(Array.isArray(raw) ? raw : (asText(raw)?.split(',') ?? []), item),
    store: (values) => values,
  };
}

/** Values that may hold commas, so a flag takes them as separate words. */
export function words(item: OptionType<string>): OptionType<readonly string[]> {
  return {
    arity: 'many',
    expected: `one or more words, each ${item.expected}`,
    schema: { anyOf: [{ type: 'array', items: item.schema }, item.schema] },
    parse: (raw) => parseAll(Array.isArray(raw) ? raw : [raw], item),
    store: (values) => values,
  };
}

export const paths: OptionType<readonly string[]> = {
  ...words(path),
  expected: 'one or more paths',
  isPath: () => true,
};

const side: OptionType<number> = integer(1, Number.MAX_SAFE_INTEGER);

/** The sides of a grid: `8`, `4x4`, `4x4x2`. */
export const shape: OptionType<readonly number[]> = {
  arity: 'one',
  expected: 'sides of 1 or more joined by x, such as 8, 4x4 or 4x4x2',
  schema: { type: ['string', 'integer'], pattern: '^\\d+(x\\d+)*$' },
  parse: (raw) => parseAll(Array.isArray(raw) ? raw : (asText(raw)?.split(/[x×]/i) ?? []), side),
  store: (sides) => sides.join('x'),
};
