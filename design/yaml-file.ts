// Users' structured files, in YAML or JSON. Every value knows its place, for error messages.
import { createRequire } from 'node:module';
import type { Document, LineCounter } from 'yaml';
import { InputError } from './errors.ts';
import type { OptionType } from './options/types.ts';
import { readText } from './read-text.ts';
import { listed, shown, suggestion } from './text.ts';

/** Loaded on demand, as most runs read no such file. */
function yaml(): typeof import('yaml') {
  return createRequire(import.meta.url)('yaml');
}

interface Source {
  readonly file: string;
  readonly lines: LineCounter;
  readonly document: Document;
}

/** One value of a file. Its methods give it as one kind of thing, or refuse it. */
export class FileValue {
  readonly #source: Source;
  readonly #node: unknown;
  readonly #offset: number;

  constructor(source: Source, node: unknown, offset: number) {
    const { isAlias, isNode } = yaml();
    this.#source = source;
    this.#node = isAlias(node) ? node.resolve(source.document) : node;
    this.#offset = (isNode(node) ? node.range?.[0] : undefined) ?? offset;
  }

  /** An error that starts with the file, line and column. */
  refuse(problem: string): InputError {
    const { line, col } = this.#source.lines.linePos(this.#offset);
    return new InputError(`${this.#source.file}:${line}:${col}: ${problem}`);
  }

  get isList(): boolean {
    return yaml().isSeq(this.#node);
  }

  get isMap(): boolean {
    return yaml().isMap(this.#node);
  }

  /** `what` names the value in an error. */
  scalar<T>(what: string, type: Pick<OptionType<T>, 'parse' | 'expected'>): T {
    const raw = yaml().isScalar(this.#node) ? this.#node.value : undefined;
    const value = type.parse(raw);
    if (value !== undefined) return value;
    const found = raw === undefined || raw === '' ? '' : `, not ${shown(raw)}`;
    throw this.refuse(`${what} must be ${type.expected}${found}.`);
  }

  /** `expected` completes "expected ...". */
  items(expected: string): FileValue[] {
    if (!yaml().isSeq(this.#node)) throw this.refuse(`expected ${expected}.`);
    return this.#node.items.map((item) => this.#child(item));
  }

  entries(expected: string): [key: FileValue, value: FileValue][] {
    if (!yaml().isMap(this.#node)) throw this.refuse(`expected ${expected}.`);
    return this.#node.items.map(({ key, value }) => [this.#child(key), this.#child(value)]);
  }

  /** A map with these keys and no others. */
  fields<Required extends string, Optional extends string = never>(
    required: readonly Required[],
    optional: readonly Optional[] = [],
  ): Record<Required, FileValue> & Partial<Record<Optional, FileValue>> {
    const known: string[] = [...required, ...optional];
    const fields = new Map<string, FileValue>();
    for (const [key, value] of this.entries(`the keys ${listed(required, 'and')}`)) {
      const name = String(key.#node).trim().toLowerCase();
      if (fields.has(name)) throw key.refuse(`${name} is set twice.`);
      if (!known.includes(name)) {
        const hint = suggestion(name, known) || ` Expected ${listed(known)}.`;
        throw key.refuse(`unknown key ${shown(name)}.${hint}`);
      }
      fields.set(name, value);
    }
    const absent = required.find((name) => !fields.has(name));
    if (absent) throw this.refuse(`the key ${absent} is missing.`);
    return Object.fromEntries(fields) as Record<Required | Optional, FileValue>;
  }

  #child(node: unknown): FileValue {
    return new FileValue(this.#source, node, this.#offset);
  }
}

/** A file whose `version` key must be `version`. Scalars stay text, so that 010 is not 10. */
export function readVersionedFile(file: string, version: number): FileValue {
  const { LineCounter, parseDocument } = yaml();
  const lines = new LineCounter();
  const document = parseDocument(readText(file), {
    lineCounter: lines,
    schema: 'failsafe',
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
  });
  const source = { file, lines, document };
  const [error] = document.errors;
  if (error) {
    const problem = error.code === 'MULTIPLE_DOCS' ? 'expected one document' : error.message;
    throw new FileValue(source, undefined, error.pos[0]).refuse(`${problem}.`);
  }

  // The version comes first: a later format may have keys that this one does not know.
  const root = new FileValue(source, document.contents, 0);
  const lowerCase = { expected: 'a word', parse: (raw: unknown) => `${raw}`.trim().toLowerCase() };
  const [, stated] =
    root
      .entries(`keys with values, starting with "version: ${version}"`)
      .find(([key]) => key.scalar('a key', lowerCase) === 'version') ?? [];
  if (!stated) throw root.refuse(`the format's version is missing: add "version: ${version}".`);
  const expected = `${version}, the only one that this nocgen reads`;
  stated.scalar('the version', { expected, parse: (raw) => Number(raw) === version || undefined });
  return root;
}
