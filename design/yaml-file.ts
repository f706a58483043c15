// Users' structured files, in YAML or JSON. Every value knows its place, for error messages.
import { createRequire } from 'node:module';
import type { Document, ParseOptions, SchemaOptions, YAMLError } from 'yaml';
import { InputError } from './errors.ts';
import type { OptionType } from './options/types.ts';
import { readText } from './read-text.ts';
import { listed, shown, suggestion } from './text.ts';

/** Loaded on demand, as most runs read no such file. */
function yaml(): typeof import('yaml') {
  return createRequire(import.meta.url)('yaml');
}

interface Source {
  readonly document: Document;
  /** `file:line:column`. */
  placeOf(offset: number): string;
}

/** Text pasted from a web page has these where YAML needs a plain space. */
const NO_BREAK_SPACES = /(?<=^|[:,-]) *\u00a0[ \u00a0]*/gm;

/** Lines that belong to other formats, of which the parser has nothing helpful to say. */
const STRAY_LINES: readonly (readonly [RegExp, string])[] = [
  [/^\s*```/, 'this line is Markdown: remove it'],
  [/^\s*(\/\/|\/\*|;)/, 'a comment starts with #'],
  [/^\s*"?[\w-]+"?\s*[=;\t]/, 'a key and its value are written as "key: value"'],
  [
    /^[^\s:,[\]{}"'-][^:[\]{}]*$/,
    'this line is no "key: value". If it is a title, put # before it',
  ],
];

function problemOf(error: YAMLError, line: string, what: string): string {
  if (error.code === 'MULTIPLE_DOCS') return `${what} is one document, not several`;
  return STRAY_LINES.find(([pattern]) => pattern.test(line))?.[1] ?? error.message;
}

/** `what` names the kind of file, as in "a configuration". */
export function parseYaml(
  text: string,
  file: string,
  what: string,
  options: ParseOptions & SchemaOptions = {},
): Omit<Source, 'document'> & { readonly document: Document.Parsed } {
  const { LineCounter, parseDocument } = yaml();
  const lineCounter = new LineCounter();
  const plain = text.replace(NO_BREAK_SPACES, (spaces) => ' '.repeat(spaces.length));
  const quietly = { lineCounter, prettyErrors: false, logLevel: 'error' } as const;
  const document = parseDocument(plain, { ...options, ...quietly });
  const placeOf = (offset: number): string => {
    const { line, col } = lineCounter.linePos(offset);
    return `${file}:${line}:${col}`;
  };
  const [error] = document.errors;
  if (!error) return { document, placeOf };
  const [offset] = error.pos;
  const line = plain.split('\n')[lineCounter.linePos(offset).line - 1] ?? '';
  throw new InputError(`${placeOf(offset)}: ${problemOf(error, line, what)}.`);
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

  /** A value from a flag or a program, whose errors all start with `place`. */
  static of(raw: unknown, place: string): FileValue {
    const document = new (yaml().Document)(raw);
    return new FileValue({ document, placeOf: () => place }, document.contents, 0);
  }

  get place(): string {
    return this.#source.placeOf(this.#offset);
  }

  /** An error that starts with the file, line and column. */
  refuse(problem: string): InputError {
    return new InputError(`${this.place}: ${problem}`);
  }

  get isMap(): boolean {
    return yaml().isMap(this.#node);
  }

  get isList(): boolean {
    return yaml().isSeq(this.#node);
  }

  /** A scalar's value. A file's number stays as it was written, since a float may round it. */
  get #raw(): unknown {
    if (!yaml().isScalar(this.#node)) return undefined;
    const { value, source } = this.#node;
    if (typeof value === 'bigint') return String(value);
    return typeof value === 'number' ? (source ?? value) : value;
  }

  /** `what` names the value in an error. */
  scalar<T>(what: string, type: Pick<OptionType<T>, 'parse' | 'expected'>): T {
    const raw = this.#raw;
    const value = type.parse(raw);
    if (value !== undefined) return value;
    const found = raw === undefined || raw === null || raw === '' ? '' : `, not ${shown(raw)}`;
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
  const asText = { schema: 'failsafe', uniqueKeys: false };
  const source = parseYaml(readText(file), file, 'the file', asText);

  // The version comes first: a later format may have keys that this one does not know.
  const root = new FileValue(source, source.document.contents, 0);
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
