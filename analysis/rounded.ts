/** Drops the noise of long floating-point sums. */
export function rounded(value: number): number {
  return Number(value.toPrecision(10));
}
