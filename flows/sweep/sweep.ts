// Latency against load, for one design or several.
import type { Design } from '../../design/design.ts';
import type { Config } from '../../design/options/reader.ts';
import type { Experiment } from '../../model/experiment.ts';
import type { LinkLoad, Statistics } from '../../model/simulate.ts';
import { atRate, peakRate, type ScalableTraffic } from '../../model/traffic/traffic.ts';
import { type Simulator, withPool } from './pool.ts';
import { bracketOf, searchSaturation, USUAL_RUNS } from './search.ts';

/** One design under one kind of traffic. */
export interface Candidate {
  readonly name: string;
  readonly design: Design<'network'>;
  readonly experiment: Experiment<ScalableTraffic>;
  /** The options of both. */
  readonly config: Config;
}

export interface Point extends Omit<Statistics, 'links'> {
  readonly rate: number;
}

export interface Curve {
  readonly name: string;
  readonly title: string;
  readonly config: Config;
  /** The mean latency at the lowest load that measured any, unless that saturates. */
  readonly idleLatency: number | null;
  /** The highest load that was sustained. Null if none was. */
  readonly saturation: number | null;
  /** The next load that was tried. Null if the network never saturated. */
  readonly saturatedAt: number | null;
  readonly peakThroughput: number;
  /** By rising load. */
  readonly points: readonly Point[];
  /** At the load `linksAt`, which is `saturation` if there is one. */
  readonly links: readonly LinkLoad[];
  readonly linksAt: number;
}

export interface SweepSettings {
  /** Without these, the sweep searches for saturation. */
  readonly rates?: readonly number[] | undefined;
  readonly jobs: number;
  /** `expected` is an estimate, and may change. */
  onProgress?(done: number, expected: number): void;
}

async function curveOf(
  { name, design, experiment, config }: Candidate,
  simulator: Simulator,
  rates?: readonly number[],
): Promise<Curve> {
  const probe = async (rate: number): Promise<Statistics & Point> => {
    const traffic = atRate(experiment.traffic, rate, design.topology);
    return { rate, ...(await simulator(design, { ...experiment, traffic })) };
  };
  const runs = rates
    ? await Promise.all([...new Set(rates)].sort((a, b) => a - b).map(probe))
    : await searchSaturation(peakRate(experiment.traffic, design.topology), probe);
  const { below, above } = bracketOf(runs);
  const idle = runs.find(({ latency }) => latency.mean !== null);
  const mapped = below ?? runs[0];
  return {
    name,
    title: design.title,
    config,
    idleLatency: idle && !idle.saturated ? idle.latency.mean : null,
    saturation: below?.rate ?? null,
    saturatedAt: above?.rate ?? null,
    peakThroughput: Math.max(...runs.map(({ throughput }) => throughput)),
    points: runs.map(({ links: _links, ...point }) => point),
    links: mapped.links,
    linksAt: mapped.rate,
  };
}

/** A curve for each candidate, in their order. */
export function sweep(
  candidates: readonly Candidate[],
  { rates, jobs, onProgress }: SweepSettings,
): Promise<Curve[]> {
  const usual = candidates.length * (rates?.length ?? USUAL_RUNS);
  let started = 0;
  let done = 0;
  onProgress?.(0, usual);
  return withPool(jobs, (simulator) => {
    const counting: Simulator = async (design, experiment) => {
      started++;
      const statistics = await simulator(design, experiment);
      onProgress?.(++done, Math.max(usual, started));
      return statistics;
    };
    return Promise.all(candidates.map((candidate) => curveOf(candidate, counting, rates)));
  });
}
