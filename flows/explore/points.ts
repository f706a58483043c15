// From a design's cycles and cells to its figures, and from all designs' figures to the front.
import type { Config } from '../../design/options/reader.ts';
import type { Candidate } from './candidates.ts';
import type { Speed } from './simulation.ts';
import type { Cost } from './synthesis.ts';

/** Of the whole network. Those in ns and Gb/s are null on a target that is not timed. */
export interface Figures {
  readonly area: number;
  readonly flops: number;
  readonly blockRams: number;
  readonly periodNs: number | null;
  readonly latencyNs: number | null;
  readonly throughputGbps: number | null;
  readonly latencyCycles: number;
  readonly bitsPerCycle: number;
}

/** A limit of the user's on one figure. */
export interface Limit {
  /** Its option. */
  readonly name: string;
  readonly figure: keyof Figures;
  readonly side: 'most' | 'least';
  readonly value: number;
}

export interface Measured extends Figures {
  readonly options: Config;
  readonly command: string;
  readonly config: Config;
}

export interface Point extends Measured {
  /** It meets every limit, and no other design that does so beats it. */
  readonly pareto: boolean;
  /** The names of the limits that it misses. */
  readonly misses: readonly string[];
}

const rounded = (value: number): number => Number(value.toFixed(3));

export function figuresOf(
  { bitsPerCycle: widthOfAll }: Pick<Candidate, 'bitsPerCycle'>,
  { latency, throughput }: Speed & { readonly latency: number },
  { area, flops, blockRams, periodNs }: Cost,
): Figures {
  const bitsPerCycle = throughput * widthOfAll;
  return {
    area: rounded(area),
    flops,
    blockRams,
    periodNs,
    latencyNs: periodNs === null ? null : rounded(latency * periodNs),
    throughputGbps: periodNs === null ? null : rounded(bitsPerCycle / periodNs),
    latencyCycles: rounded(latency),
    bitsPerCycle: rounded(bitsPerCycle),
  };
}

export const latencyOf = (point: Figures): number => point.latencyNs ?? point.latencyCycles;
export const throughputOf = (point: Figures): number => point.throughputGbps ?? point.bitsPerCycle;

/** Less is better in each. Block RAMs count, or a design that hides its buffers there would win. */
function objectivesOf(point: Figures): number[] {
  return [point.area, point.blockRams, latencyOf(point), -throughputOf(point)];
}

function beats(ours: readonly number[], theirs: readonly number[]): boolean {
  return ours.every((x, i) => x <= theirs[i]) && ours.some((x, i) => x < theirs[i]);
}

function isMet({ figure, side, value }: Limit, point: Figures): boolean {
  const found = point[figure];
  return found !== null && (side === 'most' ? found <= value : found >= value);
}

/** By rising area. */
export function ranked(measured: readonly Measured[], limits: readonly Limit[]): Point[] {
  const missesOf = (point: Figures): string[] =>
    limits.filter((limit) => !isMet(limit, point)).map(({ name }) => name);
  const rivals = measured.filter((point) => missesOf(point).length === 0).map(objectivesOf);
  const points = measured.map((point) => {
    const [misses, own] = [missesOf(point), objectivesOf(point)];
    const pareto = misses.length === 0 && !rivals.some((rival) => beats(rival, own));
    return { pareto, misses, ...point };
  });
  return points.sort((a, b) => a.area - b.area);
}
