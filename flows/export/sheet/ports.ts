import type { Port } from '../../../hdl/index.ts';
import type { Table } from './parts.ts';

/** For the ports that the Verilog leaves without a note, by the ends of their names. */
const MEANINGS: Readonly<Record<string, string>> = {
  clk: 'clock, on its rising edge',
  rst: 'reset, active high',
  rst_n: 'reset, active low',
  tdata: 'payload',
  tkeep: 'which bytes of the payload count',
  tuser: "the user's own bits, carried with each beat",
  tvalid: 'a beat is on offer',
  tready: 'a beat on offer is taken',
  tlast: "marks a frame's last beat",
  in_valid: 'a flit arrives, with a bit for each VC',
  in_flit: 'that flit',
  in_credit: "a slot of this VC's buffer has come free",
  out_valid: 'a flit leaves, with a bit for each VC',
  out_flit: 'that flit',
  out_credit: 'the receiver has freed a slot of this VC',
};

function meaningOf({ name, note }: Port): string {
  return (
    note ?? Object.entries(MEANINGS).find(([end]) => `_${name}`.endsWith(`_${end}`))?.[1] ?? ''
  );
}

export function portTable(ports: readonly Port[]): Table {
  return {
    heading: 'Ports',
    columns: { Port: 'code', Direction: 'text', Bits: 'number', Meaning: 'text' },
    rows: ports.map((port) => [port.name, port.direction, port.width, meaningOf(port)]),
  };
}
