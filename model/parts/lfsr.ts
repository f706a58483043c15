/** One step of the 16-bit LFSR behind random allocators and the `random` selection. */
export function lfsrStep(state: number): number {
  const feedback = ((state >> 15) ^ (state >> 13) ^ (state >> 12) ^ (state >> 10)) & 1;
  return ((state << 1) | feedback) & 0xffff;
}
