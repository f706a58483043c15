/** Values below 2 to this power each have a bin. Above, bins widen as floating-point numbers do. */
const EXACT_BITS = 13;
const BINS_PER_OCTAVE = 1 << (EXACT_BITS - 1);

function shiftOf(value: number): number {
  return Math.max(0, 32 - EXACT_BITS - Math.clz32(value));
}

/** Whole numbers below 2³², counted in memory that does not grow with them. */
export class Histogram {
  count = 0;
  sum = 0;
  max = 0;
  readonly #bins = new Float64Array((shiftOf(-1) + 2) * BINS_PER_OCTAVE);

  add(value: number): void {
    const shift = shiftOf(value);
    this.#bins[shift * BINS_PER_OCTAVE + (value >>> shift)]++;
    this.count++;
    this.sum += value;
    if (value > this.max) this.max = value;
  }

  /** The least value that this percentage do not exceed: exact below 8,192, else within 0.025%. */
  percentile(percent: number): number {
    const rank = Math.ceil((percent * this.count) / 100);
    let bin = 0;
    for (let seen = this.#bins[0]; seen < rank; seen += this.#bins[bin]) bin++;
    const shift = Math.max(0, Math.floor(bin / BINS_PER_OCTAVE) - 1);
    return (bin - shift * BINS_PER_OCTAVE) * 2 ** shift;
  }
}
