// Tables of flows, which serve both as traffic and as what routes are made for.
import { InputError } from './errors.ts';
import { LIMITS } from './limits.ts';
import { decimal, integer, type Option, type OptionType, path } from './options/types.ts';
import { type Column, readTable } from './read-table.ts';

export const FLOWS: Option<string> = {
  name: 'flows',
  summary: 'A CSV file of flows, to route or to simulate: source,destination,rate[,length]',
  type: path,
};

export interface FlowRow {
  readonly source: number;
  readonly destination: number;
  /** Flits per cycle. */
  readonly rate: number;
  readonly length?: number | undefined;
}

const RATE: Column<number> = {
  names: ['rate', 'load', 'bandwidth'],
  type: { ...decimal(0, 1), expected: 'flits per cycle, from 0 to 1' },
};

export const LENGTH: Column<number> = {
  names: ['length', 'packet', 'flits', 'size'],
  type: integer(1, LIMITS.packetFlits),
  isOptional: true,
};

type Node = OptionType<number>;

export function endColumns(sender: Node, receiver: Node): [Column<number>, Column<number>] {
  return [
    { names: ['source', 'src', 'from'], type: sender },
    { names: ['destination', 'dest', 'dst', 'to'], type: receiver },
  ];
}

export function readFlowRows(file: string, sender: Node, receiver = sender): FlowRow[] {
  const [source, destination] = endColumns(sender, receiver);
  const rows: FlowRow[] = [];
  readTable(file, [source, destination, RATE, LENGTH], (row) => {
    const ends = { source: row.need(source), destination: row.need(destination) };
    rows.push({ ...ends, rate: row.need(RATE), length: row.read(LENGTH) });
  });
  if (rows.some(({ rate }) => rate > 0)) return rows;
  throw new InputError(`${file} has no flow with a rate above 0.`);
}
