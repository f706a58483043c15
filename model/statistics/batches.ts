const BATCHES = 10;
/** Student's t for 95% confidence, at one degree of freedom fewer than there are batches. */
const STUDENT_T = 2.262;

/**
 * A confidence interval by batch means. Successive packets' latencies are correlated, so their own
 * variance would promise too much; the means of long stretches are nearly independent.
 */
export class Batches {
  readonly #sums = new Float64Array(BATCHES);
  readonly #counts = new Float64Array(BATCHES);

  /** `place` is how far into the run the value falls, from 0 up to 1. */
  add(place: number, value: number): void {
    const batch = Math.floor(place * BATCHES);
    this.#sums[batch] += value;
    this.#counts[batch]++;
  }

  /** Half the width of the mean's 95% interval, or null if a batch is empty. */
  margin(): number | null {
    if (this.#counts.includes(0)) return null;
    const means = this.#sums.map((sum, batch) => sum / this.#counts[batch]);
    const mean = means.reduce((sum, each) => sum + each) / BATCHES;
    const variance = means.reduce((sum, each) => sum + (each - mean) ** 2, 0) / (BATCHES - 1);
    return STUDENT_T * Math.sqrt(variance / BATCHES);
  }
}
