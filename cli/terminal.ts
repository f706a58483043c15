/** A remark for the user, kept off standard output. */
export function note(message: string): void {
  process.stderr.write(`${message}\n`);
}

export type Row = readonly (string | number)[];

/** Rows as aligned columns. */
export function table(rows: readonly Row[], indent = ''): string {
  const cells = rows.map((row) => row.map(String));
  const widthOf = (column: number): number =>
    cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), 0);
  const widths = (cells[0] ?? []).map((_, column) => widthOf(column));
  const lines = cells.map((row) => row.map((cell, column) => cell.padEnd(widths[column])));
  return lines.map((line) => `${indent}${line.join('  ').trimEnd()}\n`).join('');
}
