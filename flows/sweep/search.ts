// Which loads to simulate. They are chosen in rounds that run side by side, and depend only on the
// earlier rounds' results, so a sweep is the same on any number of cores.
import { indices } from '../../design/numbers.ts';

export interface Probed {
  readonly rate: number;
  readonly throughput: number;
  readonly saturated: boolean;
}

/** The first grid has about this many steps up to the throughput under overload. */
const STEPS = 7;
/** The lowest load, as a share of one step. */
const NEARLY_IDLE = 0.2;
/** The grid is run from below in rounds of this many, up to the first that saturates. */
const POINTS_PER_ROUND = 6;
const POINTS_PER_REFINEMENT = 2;
/** The search ends when the saturation point is known to within this share of itself. */
const TOLERANCE = 0.02;
const LOWEST_SHARE_OF_PEAK = 1e-4;

/** How many loads a search usually takes, for a progress bar. */
export const USUAL_RUNS = 15;

function rounded(rate: number): number {
  return Number(rate.toPrecision(3));
}

/** The largest of 1, 2, 2.5, 4 or 5 times a power of ten that is at most `size`. */
function roundStep(size: number): number {
  const decade = 10 ** Math.floor(Math.log10(size));
  return decade * ([5, 4, 2.5, 2].find((digit) => digit * decade <= size) ?? 1);
}

/** The highest load that the network sustains, below the lowest that it does not. */
export function bracketOf<P extends Probed>(points: readonly P[]): { below?: P; above?: P } {
  const rising = points.toSorted((a, b) => a.rate - b.rate);
  const first = rising.findIndex(({ saturated }) => saturated);
  return first < 0 ? { below: rising.at(-1) } : { below: rising[first - 1], above: rising[first] };
}

function grid({ rate: peak, throughput }: Probed): number[] {
  // A network that deadlocks under overload says nothing of its scale.
  const scale = Math.max(throughput, peak / 50);
  const step = roundStep(scale / STEPS);
  const multiples = indices(Math.floor(scale / step) + 1).map((index) => index + 1);
  const rates = [NEARLY_IDLE, ...multiples].map((multiple) => rounded(multiple * step));
  return rates.filter((rate) => rate < peak);
}

function refinement(points: readonly Probed[], peak: number): number[] {
  const { below, above } = bracketOf(points);
  const low = below?.rate ?? 0;
  if (!above || above.rate - low <= TOLERANCE * above.rate) return [];
  if (above.rate < LOWEST_SHARE_OF_PEAK * peak) return [];
  // Across a wide gap, saturation is far more likely near its lower end.
  const high = low > 0 ? Math.min(above.rate, 1.5 * low) : above.rate;
  const parts = POINTS_PER_REFINEMENT + 1;
  const rates = indices(parts - 1).map((i) => rounded(low + ((high - low) * (i + 1)) / parts));
  return [...new Set(rates)].filter((rate) => rate > low && rate < above.rate);
}

/** Points from a nearly idle network up to its saturation, and one at `peak`, by rising load. */
export async function searchSaturation<P extends Probed>(
  peak: number,
  probe: (rate: number) => Promise<P>,
): Promise<P[]> {
  const points: P[] = [await probe(peak)];
  const run = async (rates: readonly number[]): Promise<P[]> => {
    const found = await Promise.all(rates.map(probe));
    points.push(...found);
    return found;
  };
  for (const rates = grid(points[0]); rates.length > 0; ) {
    const found = await run(rates.splice(0, POINTS_PER_ROUND));
    if (found.some(({ saturated }) => saturated)) break;
  }
  for (let rates = refinement(points, peak); rates.length > 0; rates = refinement(points, peak)) {
    await run(rates);
  }
  return points.sort((a, b) => a.rate - b.rate);
}
