import { liveNodes } from '../../design/topologies/graph.ts';
import type { Topology } from '../../design/topologies/topology.ts';

/** Where traffic starts and ends. In a network every live node does both. */
export interface Ends extends Topology {
  /** Only node 0 sends, as in a split, or only node 0 receives, as in a merge. */
  readonly single?: 'input' | 'output' | undefined;
}

export function senderCount(ends: Ends): number {
  return ends.single === 'input' ? 1 : liveNodes(ends).length;
}
