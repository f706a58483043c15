// Users' CSV files, as people and spreadsheets write them.
import { createRequire } from 'node:module';
import type { Options } from 'csv-parse/sync';
import { InputError } from './errors.ts';
import type { OptionType } from './options/types.ts';
import { readText } from './read-text.ts';
import { listed, nearest, shown } from './text.ts';

/** Loaded on demand, as most runs read no such file. */
function csv(): typeof import('csv-parse/sync') {
  return createRequire(import.meta.url)('csv-parse/sync');
}

export interface Column<T> {
  /** The headings that it may have, in lower case. The first is the one that messages use. */
  readonly names: readonly string[];
  readonly type: OptionType<T>;
  readonly isOptional?: boolean;
}

export interface TableRow {
  /** The cell's value. Only an optional column can have none. */
  read<T>(column: Column<T>): T | undefined;
  need<T>(column: Column<T>): T;
}

const MOST_BYTES = 64 * 2 ** 20;
const DELIMITERS = [',', ';', '\t'];
/** How far down the heading may be, below titles and blank lines. */
const HEADING_LINES = 50;
/** A spreadsheet's error, such as #N/A or #REF!, is no comment. */
const COMMENT = /^#(?!N\/A$|[A-Z/0]+[!?]$)/;
/** 1,000 and 1.000 are one in some countries and a thousand in others. */
const GROUPED = /^[1-9]\d{0,2}([.,\s]\d{3})+$/;
const LENIENT: Options = { relax_column_count: true, relax_quotes: true, trim: true };

interface Heading {
  readonly line: number;
  readonly delimiter: string;
  /** In lower case, and without a unit in brackets. */
  readonly names: readonly string[];
}

function headingsIn(text: string): Heading[] {
  const { parse } = csv();
  return text.split('\n', HEADING_LINES).flatMap((words, index) =>
    DELIMITERS.map((delimiter) => {
      const [cells = []] = parse(words, { ...LENIENT, delimiter, skip_records_with_error: true });
      const names = cells.map((cell) =>
        cell
          .replace(/^#|[([].*/g, '')
          .trim()
          .toLowerCase(),
      );
      return { line: index + 1, delimiter, names };
    }),
  );
}

function findHeading(file: string, text: string, columns: readonly Column<unknown>[]): Heading {
  const required = columns.filter(({ isOptional }) => !isOptional);
  const missing = ({ names }: Heading): Column<unknown>[] =>
    required.filter((column) => !column.names.some((name) => names.includes(name)));
  const [best] = headingsIn(text).toSorted((a, b) => missing(a).length - missing(b).length);
  const lacks = missing(best).map(({ names }) => names[0]);
  if (lacks.length === 0) return best;
  const example = `such as: ${columns.map(({ names }) => names[0]).join(',')}`;
  throw new InputError(
    lacks.length === required.length
      ? `${file} needs a heading that names its columns, ${example}`
      : `${file}:${best.line}: the heading lacks ${listed(lacks, 'and')}. Write one ${example}`,
  );
}

/** Where the column is, or -1. A heading that nearly names it is a slip, and not some other column. */
function placeOf(column: Column<unknown>, { names }: Heading, where: string): number {
  const own = names.filter((name) => column.names.includes(name));
  if (own.length > 1) {
    throw new InputError(`${where}: ${listed(own, 'and')} are the same column: keep one.`);
  }
  if (own.length === 1) return names.indexOf(own[0]);
  const slip = names.find((name) => name.length > 4 && nearest(name, [column.names[0]]));
  if (slip === undefined) return -1;
  throw new InputError(`${where}: unknown column ${shown(slip)}. Did you mean ${column.names[0]}?`);
}

/** A number as `type` reads it, whether written 0,25 or 25% or 4.0. */
function numberIn<T>(cell: string, type: OptionType<T>): T | undefined {
  const plain = type.parse(cell);
  if (plain !== undefined) return plain;
  const [, digits, percent] = /^(\d*[.,]?\d+(?:e[+-]?\d+)?)\s*(%?)$/i.exec(cell) ?? [];
  if (percent && type.schema.type === 'integer') return undefined;
  if (digits === undefined || GROUPED.test(cell)) return undefined;
  return type.parse(Number(digits.replace(',', '.')) / (percent ? 100 : 1));
}

function rowOf(cells: string[], places: Map<Column<unknown>, number>, where: string): TableRow {
  const cellOf = (column: Column<unknown>): string => cells[places.get(column) ?? -1]?.trim() ?? '';
  const need = <T>(column: Column<T>): T => {
    const cell = cellOf(column);
    const value = numberIn(cell, column.type);
    if (value !== undefined) return value;
    const problem = cell === '' ? 'is missing' : `${shown(cell)} is not valid`;
    const cure = GROUPED.test(cell) ? ' Write it without a thousands separator.' : '';
    throw new InputError(
      `${where}: ${column.names[0]} ${problem}: expected ${column.type.expected}.${cure}`,
    );
  };
  return { need, read: (column) => (cellOf(column) === '' ? undefined : need(column)) };
}

/** Visits each row below the heading. Other columns, blank rows and `#` comments are passed over. */
export function readTable(
  file: string,
  columns: readonly Column<unknown>[],
  visit: (row: TableRow) => void,
): void {
  const text = readText(file, MOST_BYTES);
  const heading = findHeading(file, text, columns);
  const { delimiter, names } = heading;
  const places = new Map(
    columns.map((column) => [column, placeOf(column, heading, `${file}:${heading.line}`)]),
  );
  // A first column of notes may well hold "#2", and that row must not be lost as a comment.
  const startsWithValue = [...places.values()].includes(0);
  let rows = 0;
  const onRecord = (cells: string[], { lines }: { lines: number }): undefined => {
    const isComment = COMMENT.test(cells[0]) && (startsWithValue || cells.length === 1);
    if (isComment || cells.every((cell) => cell.trim() === '')) return;
    const where = `${file}:${heading.line + lines}`;
    if (cells.slice(names.length).some((cell) => cell !== '')) {
      const cure = 'Write numbers as 0.25 and 1000, and quote any cell that holds a separator.';
      throw new InputError(`${where}: there are more cells than the heading names. ${cure}`);
    }
    rows++;
    visit(rowOf(cells, places, where));
  };
  const body = text.replace(new RegExp(`^(?:[^\\n]*\\n?){${heading.line}}`), '');
  const { parse, CsvError } = csv();
  try {
    parse(body, {
      ...LENIENT,
      delimiter,
      on_record: onRecord,
    });
  } catch (cause) {
    if (!(cause instanceof CsvError)) throw cause;
    const line = heading.line + Number(cause.lines);
    throw new InputError(`${file}:${line}: a quoted cell does not end with its quote.`, { cause });
  }
  if (rows === 0) throw new InputError(`${file} has no rows below its heading.`);
}
