// The traffic that routes are made for.
import { type FlowRow, readFlowRows } from '../../flow-table.ts';
import { indices } from '../../numbers.ts';
import { integer } from '../../options/types.ts';
import type { Topology } from '../../topologies/topology.ts';

/** All the traffic from one node to another. */
export interface Flow {
  readonly source: number;
  readonly destination: number;
  /** Flits per cycle. */
  readonly rate: number;
  /** Packets per cycle. */
  readonly packets: number;
}

/** What `sim` offers by default: flits per node per cycle, and flits in a packet. */
const USUAL = { load: 0.1, length: 4 };

/** A key for maps. */
export function pairOf(source: number, destination: number): string {
  return `${source}_${destination}`;
}

/** One flow for each pair of different nodes that has a row, by source and then destination. */
export function mergedFlows(rows: readonly FlowRow[]): Flow[] {
  const flows = new Map<string, Flow>();
  for (const { source, destination, rate, length = USUAL.length } of rows) {
    if (source === destination) continue;
    const pair = pairOf(source, destination);
    const { rate: flits = 0, packets = 0 } = flows.get(pair) ?? {};
    flows.set(pair, { source, destination, rate: flits + rate, packets: packets + rate / length });
  }
  return [...flows.values()].sort((a, b) => a.source - b.source || a.destination - b.destination);
}

export function uniformFlows({ nodes }: Topology): Flow[] {
  const all = indices(nodes.length);
  const rate = USUAL.load / nodes.length;
  return mergedFlows(
    all.flatMap((source) => all.map((destination) => ({ source, destination, rate }))),
  );
}

/** Dead nodes may be named, so that one file serves a network before and after a fault. */
export function readApplication(file: string, { nodes }: Topology): Flow[] {
  const last = nodes.length - 1;
  const node = { ...integer(0, last), expected: `a node from 0 to ${last}` };
  return mergedFlows(readFlowRows(file, node));
}

export function liveFlows(flows: readonly Flow[], { deadNodes }: Topology): Flow[] {
  const dead = new Set(deadNodes);
  return flows.filter(({ source, destination }) => !dead.has(source) && !dead.has(destination));
}
