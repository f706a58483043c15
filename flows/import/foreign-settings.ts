import { InputError } from '../../design/errors.ts';
import { integer, type OptionType } from '../../design/options/types.ts';
import { listed, shown, suggestion } from '../../design/text.ts';
import type { Finding, Outcome } from './findings.ts';

/** One `key = value` of the user's. */
export interface Assignment {
  readonly key: string;
  readonly value: string;
  readonly place: string;
}

/** Every key of another simulator. */
export interface Vocabulary<Key extends string> {
  readonly simulator: string;
  /** The keys that an import may read. */
  readonly defaults: Readonly<Record<Key, string | number>>;
  /** The others, by the reason why they make no difference. */
  readonly irrelevant: Readonly<Record<string, readonly string[]>>;
}

export type ValueType<T> = Pick<OptionType<T>, 'parse' | 'expected'>;

/** Both simulators keep whole numbers in 32 bits. */
export const LARGEST_INTEGER = 2 ** 31 - 1;

export const UNUSED = 'The imported set-up does not depend on it.';

export function keysOf({ defaults, irrelevant }: Vocabulary<string>): string[] {
  return [...Object.keys(defaults), ...Object.values(irrelevant).flat()];
}

/**
 * Another simulator's settings, over its defaults. It remembers what was read, so that nothing
 * that the user set can be lost without a finding.
 */
export class ForeignSettings<Key extends string> {
  readonly #vocabulary: Vocabulary<Key>;
  readonly #given: ReadonlyMap<string, Assignment>;
  readonly #read = new Set<string>();
  readonly #findings: Finding[] = [];

  /** The last assignment to a key wins. */
  constructor(vocabulary: Vocabulary<Key>, assignments: readonly Assignment[]) {
    const known = keysOf(vocabulary);
    const unknown = assignments.find(({ key }) => !known.includes(key));
    if (unknown) {
      const problem = `${vocabulary.simulator} has no key ${shown(unknown.key)}.`;
      throw new InputError(`${unknown.place}: ${problem}${suggestion(unknown.key, known)}`);
    }
    this.#vocabulary = vocabulary;
    this.#given = new Map(assignments.map((assignment) => [assignment.key, assignment]));
  }

  has(key: Key): boolean {
    return this.#given.has(key);
  }

  text(key: Key): string {
    this.#read.add(key);
    return this.#given.get(key)?.value ?? String(this.#vocabulary.defaults[key]);
  }

  isDefault(key: Key): boolean {
    const [value, usual] = [this.text(key), this.#vocabulary.defaults[key]];
    return typeof usual === 'number' ? Number(value) === usual : value.toLowerCase() === usual;
  }

  /** `part` is a piece of the key's value, such as an item of a list. */
  read<T>(key: Key, type: ValueType<T>, part = this.text(key)): T {
    const value = type.parse(part);
    if (value === undefined) throw this.refuse(key, `is not valid: expected ${type.expected}.`);
    return value;
  }

  count(key: Key, least = 0): number {
    return this.read(key, integer(least, LARGEST_INTEGER));
  }

  /** A count from 1, of which nocgen takes at most `most`. */
  capped(key: Key, most: number): number {
    const count = this.count(key, 1);
    if (count > most) this.unsupported(key, `nocgen takes at most ${most}, which stands in.`);
    return Math.min(count, most);
  }

  /** The flits that the key has each node offer in a cycle, as far as a node can send them. */
  load(key: Key, flits: number): number {
    if (flits <= 1) return flits;
    this.approximated(key, `It offers ${flits} flits in a cycle; nocgen offers 1, the most.`);
    return 1;
  }

  /** The entry of `table` that the key's value, or a `part` of it, names in any letter case. */
  lookUp<T>(key: Key, table: Readonly<Record<string, T>>, part = this.text(key)): T {
    const names = Object.keys(table);
    const name = names.find((each) => each.toLowerCase() === part.toLowerCase());
    if (name !== undefined) return table[name];
    throw this.refuse(key, `is not valid: expected ${listed(names)}.${suggestion(part, names)}`);
  }

  approximated(key: Key, reason: string): void {
    this.report(key, 'approximated', reason);
  }

  /** The reason also says what stands in, should the user go on. */
  unsupported(key: Key, reason: string): void {
    this.report(key, 'unsupported', reason);
  }

  report(key: Key, outcome: Outcome, reason: string): void {
    const place = this.#given.get(key)?.place ?? null;
    this.add({ outcome, setting: key, value: this.text(key), place, reason });
  }

  /** For something that is not a key, such as a line of a table. */
  add(finding: Finding): void {
    this.#findings.push(finding);
  }

  refuse(key: Key, problem: string): InputError {
    const place = this.#given.get(key)?.place ?? `${this.#vocabulary.simulator}'s default`;
    return new InputError(`${place}: ${key} = ${shown(this.text(key))} ${problem}`);
  }

  /** Call once everything is read. */
  get findings(): Finding[] {
    const reasons = Object.entries(this.#vocabulary.irrelevant);
    const unread = [...this.#given.values()].filter(({ key }) => !this.#read.has(key));
    const irrelevant = unread.map(({ key, value, place }): Finding => {
      const reason = reasons.find(([, keys]) => keys.includes(key))?.[0] ?? UNUSED;
      return { outcome: 'irrelevant', setting: key, value, place, reason };
    });
    return [...this.#findings, ...irrelevant];
  }
}
