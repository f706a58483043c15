// Line breaking and comments.
const COLUMNS = 100;

export const INDENT = '  ';

/** Marks the spaces at which a statement may break. */
export const BREAK = '\u0001';

export function range(width: number): string {
  return width === 1 ? '' : `[${width - 1}:0] `;
}

function fill(words: readonly string[], first: string, rest: string): string[] {
  const lines = [first + words[0]];
  for (const word of words.slice(1)) {
    const last = lines.length - 1;
    if (lines[last].length + 1 + word.length <= COLUMNS) lines[last] += ` ${word}`;
    else lines.push(rest + word);
  }
  return lines;
}

/** One statement, broken at its marks if it is too long for a line. */
export function statement(indent: string, text: string): string[] {
  return fill(text.split(BREAK), indent, `${indent}    `);
}

/** Control characters become spaces, so that text in a comment cannot become code. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ').trimEnd();
}

/** Any text as `//` lines. A long line wraps, keeping its indent and that of a list item. */
export function comment(indent: string, text: string): string[] {
  return text.split('\n').flatMap((raw) => {
    const line = printable(raw);
    if (line === '') return [`${indent}//`];
    const margin = ' '.repeat(line.search(/[^ -]|$/));
    return fill(line.split(' '), `${indent}// `, `${indent}// ${margin}`);
  });
}

/** Rows as lines whose columns line up. A column that is empty in every row takes no room. */
export function columns(indent: string, rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  return rows.map((row) => {
    const cells = row.flatMap((cell, i) => (widths[i] === 0 ? [] : [cell.padEnd(widths[i])]));
    return (indent + cells.join(' ')).trimEnd();
  });
}

/** A note as a comment for the end of a line. */
export function trailing(note: string | undefined): string {
  return note ? `// ${printable(note)}` : '';
}
