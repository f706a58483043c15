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

/** Brackets nested deeper than this in a long statement are not worth more indents. */
const DEEPEST_INDENT = 3;

/** The text cut at the marks that are inside the fewest brackets. */
function outermostParts(text: string): string[] {
  let cuts: number[] = [];
  let shallowest = Number.POSITIVE_INFINITY;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '(' || character === '{') depth++;
    else if (character === ')' || character === '}') depth--;
    if (character !== BREAK || depth > shallowest) continue;
    if (depth < shallowest) [cuts, shallowest] = [[], depth];
    cuts.push(at);
  }
  return [-1, ...cuts].map((cut, index) => text.slice(cut + 1, cuts[index]));
}

const flat = (text: string): string => text.replaceAll(BREAK, ' ');
const fits = (indent: string, text: string): boolean => indent.length + text.length <= COLUMNS;

/** A long expression has a line for each operand, unless they are all plain terms. */
function operandLines(text: string, first: string, rest: string, level = 0): string[] {
  if (fits(first, text)) return [first + flat(text)];
  const parts = outermostParts(text);
  const isPlain = parts.every((part) => !part.includes(BREAK));
  if (isPlain || level === DEEPEST_INDENT) return fill(text.split(BREAK), first, rest);
  return parts.flatMap((part, index) =>
    operandLines(part, index === 0 ? first : rest, `${rest}    `, level + 1),
  );
}

/** One statement, broken at its marks if it is too long for a line. */
export function statement(indent: string, text: string): string[] {
  const hanging = `${indent}    `;
  const value = text.indexOf(`=${BREAK}`) + 2;
  if (value < 2 || fits(indent, text)) return operandLines(text, indent, hanging);
  return [
    ...operandLines(text.slice(0, value - 1), indent, hanging),
    ...operandLines(text.slice(value), hanging, text[value] === '{' ? `${hanging} ` : hanging),
  ];
}

/** Control characters become spaces, so that text in a comment cannot become code. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ').trimEnd();
}

/** Text that `comment` keeps on one line, such as a command to be pasted. */
export function unbroken(text: string): string {
  return text.replaceAll(/[ \n]/g, '\t');
}

/** Tools take a comment that starts with one of these words as an instruction to them. */
const DIRECTIVE =
  /^(\s*\/\/\s*)((?:verilator|synopsys|synthesis|pragma|cadence|ambit|xilinx|altera|exemplar)\w*)/i;

function inert(line: string): string {
  return printable(line).replace(DIRECTIVE, '$1"$2"');
}

/** Any text as `//` lines. A long line wraps, keeping its indent and that of a list item. */
export function comment(indent: string, text: string): string[] {
  return text.split('\n').flatMap((line) => {
    const margin = ' '.repeat(line.search(/[^ -]|$/));
    const lines = fill(line.trimEnd().split(' '), `${indent}// `, `${indent}// ${margin}`);
    return lines.map(inert);
  });
}

/** Rows as lines whose columns line up. A column that is empty in every row takes no room. */
export function columns(indent: string, rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, i) =>
    rows.reduce((widest, row) => Math.max(widest, row[i].length), 0),
  );
  return rows.map((row) => {
    const cells = row.flatMap((cell, i) => (widths[i] === 0 ? [] : [cell.padEnd(widths[i])]));
    return (indent + cells.join(' ')).trimEnd();
  });
}

/** A note as a comment for the end of a line. */
export function trailing(note: string | undefined): string {
  return note ? inert(`// ${note}`) : '';
}
