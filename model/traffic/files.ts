// Tables of flows, and traces.

import { endColumns, LENGTH, readFlowRows } from '../../design/flow-table.ts';
import { integer, type OptionType } from '../../design/options/types.ts';
import { type Column, readTable } from '../../design/read-table.ts';
import type { Topology } from '../../design/topologies/topology.ts';
import type { Ends } from './ends.ts';
import { fixedLength, type Lengths } from './lengths.ts';
import { LONGEST_RUN, liveNode } from './options.ts';
import type { Flow, Packet } from './traffic.ts';

const CYCLE: Column<number> = { names: ['cycle', 'time'], type: integer(0, LONGEST_RUN - 1) };

/** The nodes that may send, and those that may receive. */
function endTypes(topology: Ends): [OptionType<number>, OptionType<number>] {
  const nodeAt = (side: Ends['single']): OptionType<number> =>
    topology.single === side
      ? { ...integer(0, 0), expected: `0, the only ${side}` }
      : liveNode(topology);
  return [nodeAt('input'), nodeAt('output')];
}

/** `usual` is asked only for a row that gives no length. */
export function readFlows(file: string, topology: Topology, usual: () => Lengths): Flow[] {
  return readFlowRows(file, ...endTypes(topology)).map(({ length, ...flow }) => ({
    ...flow,
    lengths: length === undefined ? usual() : fixedLength(length),
  }));
}

/** By sender. Rows may come in any order; those of one cycle keep theirs. */
export function readTrace(file: string, topology: Topology, usual: () => number): Packet[][] {
  const [source, destination] = endColumns(...endTypes(topology));
  const packets = topology.nodes.map((): Packet[] => []);
  readTable(file, [CYCLE, source, destination, LENGTH], (row) => {
    const created = row.need(CYCLE);
    packets[row.need(source)].push({
      created,
      destination: row.need(destination),
      length: row.read(LENGTH) ?? usual(),
    });
  });
  return packets.map((own) => own.sort((a, b) => a.created - b.created));
}
