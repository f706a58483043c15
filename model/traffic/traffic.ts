// What is offered to a network. All of it is plain data, so that it can go to a worker.

import type { Topology } from '../../design/topologies/topology.ts';
import type { ProcessName } from './arrivals.ts';
import { senderCount } from './ends.ts';
import type { Lengths } from './lengths.ts';
import type { Hotspots, PatternName } from './patterns.ts';

export interface Timing {
  readonly arrivals: ProcessName;
  /** The mean number of packets in a burst; 1 where there are no bursts. */
  readonly burst: number;
}

export interface PatternTraffic extends Timing {
  readonly kind: 'pattern';
  readonly pattern: PatternName;
  readonly hotspots: Hotspots | undefined;
  /** Of a `zipf` pattern. */
  readonly exponent?: number | undefined;
  /** Flits per node per cycle. */
  readonly rate: number;
  readonly lengths: Lengths;
}

export interface Flow {
  readonly source: number;
  readonly destination: number;
  /** Flits per cycle. */
  readonly rate: number;
  readonly lengths: Lengths;
}

export interface FlowTraffic extends Timing {
  readonly kind: 'flows';
  readonly flows: readonly Flow[];
}

export interface Packet {
  readonly created: number;
  readonly destination: number;
  readonly length: number;
}

export interface TraceTraffic {
  readonly kind: 'trace';
  /** By sender, in order of creation. */
  readonly packets: readonly (readonly Packet[])[];
}

/** Traffic whose load can be turned up and down. */
export type ScalableTraffic = PatternTraffic | FlowTraffic;

export type Traffic = ScalableTraffic | TraceTraffic;

function meanRate(flows: readonly Flow[], topology: Topology): number {
  return flows.reduce((sum, { rate }) => sum + rate, 0) / senderCount(topology);
}

/** The load per node at which the fastest flow reaches one flit per cycle. */
export function peakRate(traffic: ScalableTraffic, topology: Topology): number {
  if (traffic.kind === 'pattern') return 1;
  const fastest = traffic.flows.reduce((most, { rate }) => Math.max(most, rate), 0);
  return Math.min(1, meanRate(traffic.flows, topology) / fastest);
}

/** The same traffic at another load, in flits per node per cycle. Flows keep their proportions. */
export function atRate(
  traffic: ScalableTraffic,
  rate: number,
  topology: Topology,
): ScalableTraffic {
  if (traffic.kind === 'pattern') return { ...traffic, rate };
  const scale = rate / meanRate(traffic.flows, topology);
  const flows = traffic.flows.map((flow) => ({ ...flow, rate: Math.min(1, flow.rate * scale) }));
  return { ...traffic, flows };
}
