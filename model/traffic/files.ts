// Tables of flows, and traces.

import { InputError } from '../../design/errors.ts';
import { decimal, integer, type OptionType } from '../../design/options/types.ts';
import { type Column, readTable } from '../../design/read-table.ts';
import type { Topology } from '../../design/topologies/topology.ts';
import type { Ends } from './ends.ts';
import { fixedLength, type Lengths, LONGEST_PACKET } from './lengths.ts';
import { LONGEST_RUN, liveNode } from './options.ts';
import type { Flow, Packet } from './traffic.ts';

const RATE: Column<number> = {
  names: ['rate', 'load'],
  type: { ...decimal(0, 1), expected: 'flits per cycle, from 0 to 1' },
};

const CYCLE: Column<number> = { names: ['cycle', 'time'], type: integer(0, LONGEST_RUN - 1) };

const LENGTH: Column<number> = {
  names: ['length', 'packet', 'flits', 'size'],
  type: integer(1, LONGEST_PACKET),
  isOptional: true,
};

function endColumns(topology: Ends): [Column<number>, Column<number>] {
  const nodeAt = (side: Ends['single']): OptionType<number> =>
    topology.single === side
      ? { ...integer(0, 0), expected: `0, the only ${side}` }
      : liveNode(topology);
  return [
    { names: ['source', 'src', 'from'], type: nodeAt('input') },
    { names: ['destination', 'dest', 'dst', 'to'], type: nodeAt('output') },
  ];
}

/** `usual` is asked only for a row that gives no length. */
export function readFlows(file: string, topology: Topology, usual: () => Lengths): Flow[] {
  const [source, destination] = endColumns(topology);
  const flows: Flow[] = [];
  readTable(file, [source, destination, RATE, LENGTH], (row) => {
    const ends = { source: row.need(source), destination: row.need(destination) };
    const rate = row.need(RATE);
    const length = row.read(LENGTH);
    flows.push({ ...ends, rate, lengths: length === undefined ? usual() : fixedLength(length) });
  });
  if (flows.some(({ rate }) => rate > 0)) return flows;
  throw new InputError(`${file} has no flow with a rate above 0.`);
}

/** By sender. Rows may come in any order; those of one cycle keep theirs. */
export function readTrace(file: string, topology: Topology, usual: () => number): Packet[][] {
  const [source, destination] = endColumns(topology);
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
