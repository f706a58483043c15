// From options to an experiment. Options are read at once, so that unread ones can be refused before
// any work starts. Files are read later, since that takes a CSV library.
import type { OptionReader } from '../design/options/reader.ts';
import { CLOCKS } from '../design/streams.ts';
import type { Topology } from '../design/topologies/topology.ts';
import { type Lengths, longestOf, meanLength } from './traffic/lengths.ts';
import * as option from './traffic/options.ts';
import {
  atRate,
  peakRate,
  type ScalableTraffic,
  type TraceTraffic,
  type Traffic,
} from './traffic/traffic.ts';

export interface Experiment<T extends Traffic = Traffic> {
  readonly traffic: T;
  readonly warmup: number;
  /** The cycles whose packets are measured. */
  readonly cycles: number;
  /** Rates are taken until the last of those packets arrives, as suits a whole trace. */
  readonly measuresDrain?: boolean;
  readonly seed: number;
}

export type Pending<T> = () => Promise<T>;

/** Reads a file whose rows may lack a length, and refuses `--packet` if none does. */
function withUsualLength<T>(options: OptionReader, read: (usual: () => Lengths) => T): T {
  const lengths = options.read(option.PACKET);
  let isUsed = false;
  const result = read(() => {
    isUsed = true;
    return lengths;
  });
  if (isUsed || !options.has(option.PACKET)) return result;
  throw options.refuse(option.PACKET, 'would have no effect: each row of the file has a length.');
}

function readTraffic(options: OptionReader, topology: Topology): Pending<ScalableTraffic> {
  const file = options.read(option.FLOWS);
  if (file === undefined) {
    const traffic = option.readPattern(options, topology);
    return async () => traffic;
  }
  const timing = option.readTiming(options);
  options.read(option.PACKET);
  return async () => {
    const { readFlows } = await import('./traffic/files.ts');
    const flows = withUsualLength(options, (usual) => readFlows(file, topology, usual));
    return { kind: 'flows', flows, ...timing };
  };
}

function longestPacket(traffic: Traffic): number {
  if (traffic.kind === 'pattern') return longestOf(traffic.lengths);
  const lengths =
    traffic.kind === 'flows'
      ? traffic.flows.map((flow) => longestOf(flow.lengths))
      : traffic.packets.flat().map(({ length }) => length);
  return lengths.reduce((most, length) => Math.max(most, length), 0);
}

const LENGTH_SOURCES = { pattern: option.PACKET, flows: option.FLOWS, trace: option.TRACE };

function withinCap<T extends Traffic>(options: OptionReader, traffic: T, cap: number): T {
  const longest = longestPacket(traffic);
  if (longest <= cap) return traffic;
  const problem = `gives packets of ${longest} flits, but this design takes at most ${cap}.`;
  throw options.refuse(LENGTH_SOURCES[traffic.kind], problem);
}

function requireOneClock(options: OptionReader): void {
  if (!(CLOCKS.name in options.config)) return;
  throw options.refuse(
    CLOCKS,
    'cannot be measured: loads and latencies are in cycles of one clock. Leave it out to measure ' +
      'the network between the crossings; nocgen verify runs the crossings too.',
  );
}

/** Reads `SCALABLE_OPTIONS`. */
export function readScalableExperiment(
  options: OptionReader,
  topology: Topology,
  maxPacketFlits = Infinity,
): Pending<Experiment<ScalableTraffic>> {
  requireOneClock(options);
  const traffic = readTraffic(options, topology);
  const warmup = options.read(option.WARMUP);
  const cycles = options.read(option.CYCLES);
  const seed = options.read(option.SEED);
  return async () => ({
    traffic: withinCap(options, await traffic(), maxPacketFlits),
    warmup,
    cycles,
    seed,
  });
}

function readReplay(
  options: OptionReader,
  topology: Topology,
  file: string,
  maxPacketFlits: number,
): Pending<Experiment> {
  requireOneClock(options);
  const lengths = options.read(option.PACKET);
  if (meanLength(lengths) !== longestOf(lengths)) {
    throw options.refuse(option.PACKET, 'must be one length, since a trace is not random.');
  }
  const warmup = options.read(option.WARMUP, 0);
  const cycles = options.has(option.CYCLES) ? options.read(option.CYCLES) : undefined;
  return async () => {
    const { readTrace } = await import('./traffic/files.ts');
    const packets = withUsualLength(options, (usual) =>
      readTrace(file, topology, () => longestOf(usual())),
    );
    const last = Math.max(...packets.map((own) => own.at(-1)?.created ?? 0));
    if (warmup > last) {
      throw options.refuse(option.WARMUP, `leaves nothing: the trace ends in cycle ${last}.`);
    }
    const traffic = withinCap<TraceTraffic>(options, { kind: 'trace', packets }, maxPacketFlits);
    const measuresDrain = cycles === undefined;
    return { traffic, warmup, cycles: cycles ?? last + 1 - warmup, measuresDrain, seed: 0 };
  };
}

/** Reads `EXPERIMENT_OPTIONS`. */
export function readExperiment(
  options: OptionReader,
  topology: Topology,
  maxPacketFlits = Infinity,
): Pending<Experiment> {
  const trace = options.read(option.TRACE);
  if (trace !== undefined) return readReplay(options, topology, trace, maxPacketFlits);
  const pending = readScalableExperiment(options, topology, maxPacketFlits);
  const rate = options.read(option.RATE);
  if (rate === undefined) return pending;
  return async () => {
    const experiment = await pending();
    const peak = peakRate(experiment.traffic, topology);
    if (rate > peak) {
      const most = Math.floor(peak * 1e6) / 1e6;
      throw options.refuse(
        option.RATE,
        `takes a flow above one flit per cycle; the most is ${most}.`,
      );
    }
    return { ...experiment, traffic: atRate(experiment.traffic, rate, topology) };
  };
}
