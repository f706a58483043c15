/** Rows of whole numbers, held as one typed array for each column. It grows as rows are added. */
export type Columns<Name extends string> = Record<Name, Int32Array> & { length: number };

const FIRST_CAPACITY = 1024;

export function columns<Name extends string>(names: readonly Name[]): Columns<Name> {
  const arrays = names.map((name) => [name, new Int32Array(FIRST_CAPACITY)]);
  return { ...Object.fromEntries(arrays), length: 0 };
}

/** Doubles every column. Arrays that were read from the table before are then stale. */
export function enlarge<Name extends string>(table: Columns<Name>, names: readonly Name[]): void {
  const arrays: Record<Name, Int32Array> = table;
  for (const name of names) {
    const larger = new Int32Array(2 * arrays[name].length);
    larger.set(arrays[name]);
    arrays[name] = larger;
  }
}

/** The rows that have each value in one column: `rows[start[value]]` up to `start[value + 1]`. */
export class RowIndex {
  readonly start: Int32Array;
  readonly rows: Int32Array;

  constructor(column: Int32Array, length: number, values: number) {
    this.start = new Int32Array(values + 1);
    this.rows = new Int32Array(length);
    for (let row = 0; row < length; row++) this.start[column[row]]++;
    for (let value = 1; value <= values; value++) this.start[value] += this.start[value - 1];
    for (let row = length - 1; row >= 0; row--) this.rows[--this.start[column[row]]] = row;
  }

  rowsWith(value: number): Int32Array {
    return this.rows.subarray(this.start[value], this.start[value + 1]);
  }
}
