import { log2Ceiling } from './numbers.ts';
import type { Digit } from './topologies/topology.ts';

export interface FlitField {
  readonly name: string;
  readonly offset: number;
  readonly width: number;
  readonly meaning: string;
}

/** The bits of a flit, least significant field first. A field of no bits is left out. */
export interface FlitLayout {
  readonly width: number;
  readonly fields: readonly FlitField[];
}

export interface FlitContents {
  readonly dataWidth: number;
  readonly nodes: number;
  readonly address: readonly Digit[];
  readonly stateWidth: number;
}

export function destinationField(digit: Pick<Digit, 'name'>): string {
  return `dest_${digit.name}`;
}

export function flitLayout({ dataWidth, nodes, address, stateWidth }: FlitContents): FlitLayout {
  const wanted: Omit<FlitField, 'offset'>[] = [
    { name: 'data', width: dataWidth, meaning: 'payload' },
    { name: 'source', width: log2Ceiling(nodes), meaning: "the sender's node number" },
    ...address.map((digit) => ({
      name: destinationField(digit),
      width: log2Ceiling(digit.radix),
      meaning: `the destination's ${digit.name}`,
    })),
    { name: 'state', width: stateWidth, meaning: 'routing state, rewritten at each hop' },
    { name: 'last', width: 1, meaning: "marks a packet's final flit" },
  ];
  const fields: FlitField[] = [];
  let offset = 0;
  for (const { name, width, meaning } of wanted) {
    if (width > 0) fields.push({ name, offset, width, meaning });
    offset += width;
  }
  return { width: offset, fields };
}
