import type { Option } from '../options/types.ts';
import { listed } from '../text.ts';

/** One thing on offer. Help, `list`, the schema, the docs and the test matrix are made from these. */
export interface Entry {
  readonly summary: string;
  /** A small design that uses the entry: a block and its flags, separated by spaces. */
  readonly example: string;
  /** Options that only this entry, or a few like it, read. */
  readonly options?: readonly Option[];
}

export type Table<E extends Entry = Entry> = Readonly<Record<string, E>>;

export function namesOf<T extends Table>(table: T): (keyof T & string)[] {
  return Object.keys(table);
}

/** One value for every entry of a table, such as the circuit that a whole family shares. */
export function eachOf<T extends Table, V>(table: T, value: V): Record<keyof T, V> {
  return Object.fromEntries(namesOf(table).map((name) => [name, value])) as Record<keyof T, V>;
}

/** The entries' own options, each once, and each knowing which entries it applies to. */
export function optionsOf<E extends Entry>(
  table: Table<E>,
  isOffered: (entry: E) => boolean = () => true,
): Option[] {
  const users = new Map<Option, string[]>();
  for (const [name, entry] of Object.entries(table)) {
    if (!isOffered(entry)) continue;
    for (const option of entry.options ?? []) {
      users.set(option, [...(users.get(option) ?? []), name]);
    }
  }
  return [...users].map(([option, names]) => ({ applies: `to ${listed(names)}`, ...option }));
}
