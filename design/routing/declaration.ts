// Checks the facts that a user's algorithm declares. TypeScript has not: types are only stripped.
import { indices } from '../numbers.ts';
import { shown, suggestion } from '../text.ts';
import type { RoutingAlgorithm } from './algorithm.ts';

/** Every value of a state or a field may be tried, so they stay small. */
const MAX_BITS = 16;

interface Rule {
  readonly expected: string;
  readonly required?: boolean;
  accepts(value: unknown): boolean;
}

function wholeNumber(min: number, max: number): Rule {
  return {
    expected: `a whole number from ${min} to ${max}`,
    accepts: (value) => Number.isInteger(value) && Number(value) >= min && Number(value) <= max,
  };
}

function word(pattern: RegExp, expected: string): Rule {
  return {
    expected,
    required: true,
    accepts: (value) => typeof value === 'string' && pattern.test(value),
  };
}

const FUNCTION: Rule = {
  expected: 'a function',
  required: true,
  accepts: (value) => typeof value === 'function',
};

const ALGORITHM: Readonly<Record<keyof RoutingAlgorithm, Rule>> = {
  name: word(/^[\w.-]{1,64}$/, 'up to 64 letters, digits, dots, dashes or _'),
  topologies: {
    expected: "a list of names, such as ['mesh']",
    accepts: (value) =>
      Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === 'string'),
  },
  minVcs: wholeNumber(1, 32),
  stateBits: wholeNumber(0, MAX_BITS),
  initialState: wholeNumber(0, 2 ** MAX_BITS - 1),
  drainVcs: { expected: 'true or false', accepts: (value) => typeof value === 'boolean' },
  config: { expected: 'a list of fields', accepts: Array.isArray },
  route: FUNCTION,
};

const FIELD: Readonly<Record<string, Rule>> = {
  name: word(/^(?!has_)\w{1,32}$/, 'up to 32 letters, digits or _, not starting with has_'),
  width: { ...wholeNumber(1, MAX_BITS), required: true },
  valueAt: FUNCTION,
};

function demand(what: string, value: unknown, { expected, accepts }: Rule): void {
  if (!accepts(value)) throw new Error(`${what} is ${shown(value)}; expected ${expected}`);
}

function requireShape(what: string, given: unknown, rules: Readonly<Record<string, Rule>>): void {
  const keys = Object.keys(rules);
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    const needed = keys.filter((key) => rules[key].required).join(', ');
    throw new Error(`${what} is ${shown(given)}; expected an object with ${needed}`);
  }
  const unknown = Object.keys(given).find((key) => !keys.includes(key));
  if (unknown) {
    throw new Error(
      `${what} has the unknown key ${shown(unknown)}.${suggestion(unknown, keys) || ` It takes ${keys.join(', ')}`}`,
    );
  }
  for (const [key, rule] of Object.entries(rules)) {
    const value: unknown = Reflect.get(given, key);
    if (value !== undefined || rule.required) demand(`${what}'s ${key}`, value, rule);
  }
}

/** @throws Error that says what is wrong with it. */
export function asAlgorithm(given: unknown, routers: number): RoutingAlgorithm {
  requireShape('the algorithm', given, ALGORITHM);
  const algorithm = given as RoutingAlgorithm;
  const { initialState = 0, stateBits = 0, config = [] } = algorithm;
  demand(
    `with ${stateBits} stateBits, initialState`,
    initialState,
    wholeNumber(0, 2 ** stateBits - 1),
  );
  for (const field of config) {
    requireShape('a config field', field, FIELD);
    if (config.find(({ name }) => name === field.name) !== field) {
      throw new Error(`two config fields are called ${field.name}`);
    }
    for (const router of indices(routers)) {
      demand(
        `config field ${field.name} at router ${router}`,
        field.valueAt(router),
        wholeNumber(0, 2 ** field.width - 1),
      );
    }
  }
  return algorithm;
}
