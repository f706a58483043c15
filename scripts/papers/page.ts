// The tables that a script writes into a page of the docs, each section's between two marker comments.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { indices } from '../../design/numbers.ts';
import { writeWhole } from '../../flows/write-file.ts';
import type { Exhibit } from './section.ts';

function markdown({ title, rows }: Exhibit): string {
  const columns = indices(rows[0].length);
  const cells = rows.map((row) => columns.map((at) => `${row[at] ?? ''}`.replaceAll('|', '\\|')));
  const widths = columns.map((at) => Math.max(3, ...cells.map((row) => row[at].length)));
  const line = (row: readonly string[]): string =>
    `| ${row.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`;
  const [headings, ...body] = cells;
  const rule = widths.map((width) => '-'.repeat(width));
  const caption = `${title[0].toUpperCase()}${title.slice(1)}:`;
  return [caption, '', ...[headings, rule, ...body].map(line)].join('\n');
}

/** The page with one section's tables replaced. It is unchanged if it has no place for them. */
export function withExhibits(
  page: string,
  section: string,
  exhibits: readonly Exhibit[],
  script = 'papers',
): string {
  const opening = `<!-- ${script}:${section} -->`;
  const start = page.indexOf(opening);
  const end = page.indexOf(`<!-- /${script}:${section} -->`, start);
  if (start < 0 || end < 0) return page;
  const parts = [page.slice(0, start) + opening, ...exhibits.map(markdown), page.slice(end)];
  return parts.join('\n\n');
}

/** Replaces one section's tables in the file `docs/NAME.md`. */
export function writeExhibits(
  name: string,
  section: string,
  exhibits: readonly Exhibit[],
  script = 'papers',
): void {
  const file = fileURLToPath(new URL(`../../docs/${name}.md`, import.meta.url));
  writeWhole(file, withExhibits(readFileSync(file, 'utf8'), section, exhibits, script));
}
