/** The highest of the whole numbers from 0 to below `limit` at which a run does not saturate. */
export function highestCarried(limit: number, saturates: (steps: number) => boolean): number {
  let [carried, refused] = [0, limit];
  while (refused - carried > 1) {
    const steps = (carried + refused) >> 1;
    if (saturates(steps)) refused = steps;
    else carried = steps;
  }
  return carried;
}
