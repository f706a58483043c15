// From lists of option values to their combinations.
import { InputError } from '../../design/errors.ts';
import { product } from '../../design/numbers.ts';
import { type Config, type Given, OptionReader } from '../../design/options/reader.ts';
import type { Option, Setting } from '../../design/options/types.ts';
import { TRAFFIC_OPTIONS, VARIED_OPTIONS } from './options.ts';

export const MAX_COMBINATIONS = 10_000;

/** One value for every option of a design or its traffic that the user set. */
export interface Combination {
  readonly given: ReadonlyMap<string, Given>;
  /** Those of them that differ between combinations. */
  readonly options: Config;
}

interface Axis {
  readonly name: string;
  readonly values: readonly { readonly given: Given; readonly setting: Setting }[];
}

/** Commas separate values, unless the word is one value as it stands, as `NW,SW` and a path are. */
function valuesIn(word: unknown, { type }: Option): unknown[] {
  const isWhole = typeof word !== 'string' || type.parse(word) !== undefined;
  return isWhole ? [word] : word.split(',');
}

function rawValues(option: Option, { raw, place }: Given): unknown[] {
  if (!Array.isArray(raw)) return valuesIn(raw, option);
  const isFlag = place === undefined;
  if (raw.length === 0) return [isFlag && option.type.arity === 'none' ? true : ''];
  // A file means what it means to any other command, so there `ban: [NW, SW]` is one value.
  if (!isFlag && option.type.parse(raw) !== undefined) return [raw];
  return raw.flatMap((word) => valuesIn(word, option));
}

/** Refuses a value that no design could have. */
function axisOf(option: Option, all: Given): Axis {
  const { name } = option;
  const values = rawValues(option, all).map((raw) => {
    const given = { ...all, raw };
    const reader = new OptionReader([option], new Map([[name, given]]));
    return { given, setting: option.type.store(reader.read(option)) };
  });
  const distinct = new Map(values.map((value) => [JSON.stringify(value.setting), value]));
  return { name, values: [...distinct.values()] };
}

function requireModest(axes: readonly Axis[]): void {
  const count = product(axes.map(({ values }) => values.length));
  if (count <= MAX_COMBINATIONS) return;
  const lists = axes.filter(({ values }) => values.length > 1);
  const factors = lists.map(({ name, values }) => `${values.length} of --${name}`).join(' × ');
  const [found, most] = [count, MAX_COMBINATIONS].map((n) => n.toLocaleString('en-US'));
  throw new InputError(
    `${found} combinations are too many: ${factors}. The most is ${most}; shorten a list.`,
  );
}

function extended(combination: Combination, { name, values }: Axis): Combination[] {
  return values.map(({ given, setting }) => ({
    given: new Map([...combination.given, [name, given]]),
    options: values.length > 1 ? { ...combination.options, [name]: setting } : combination.options,
  }));
}

/** In the order of the lists, of which the last turns fastest. */
export function combinationsOf(given: ReadonlyMap<string, Given>): Combination[] {
  const axes = [...given].flatMap(([name, values]) => {
    const option = VARIED_OPTIONS.find((varied) => varied.name === name);
    return option ? [axisOf(option, values)] : [];
  });
  requireModest(axes);
  const isTraffic = ([key]: [string, Given]): boolean =>
    TRAFFIC_OPTIONS.some(({ name }) => name === key);
  return axes.reduce<Combination[]>(
    (combinations, axis) => combinations.flatMap((combination) => extended(combination, axis)),
    [{ given: new Map([...given].filter(isTraffic)), options: {} }],
  );
}
