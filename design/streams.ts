// A network's AXI4-Stream ports: which signals they have, how they are named, and their clocks.
import { WIDTH } from './blocks/router-options.ts';
import { CROSSING, domainNameProblem } from './clocking.ts';
import { LIMITS } from './limits.ts';
import type { OptionReader } from './options/reader.ts';
import { type DefaultedOption, flag, integer, list, type Option, text } from './options/types.ts';
import { listed, shown } from './text.ts';
import type { Topology } from './topologies/topology.ts';

export interface Streams {
  /** Bits of `tdata`, `tkeep` and `tuser`, which fill a flit's payload in that order. May be 0. */
  readonly dataWidth: number;
  readonly keepWidth: number;
  readonly userWidth: number;
  /** Each endpoint has ports of its own, rather than a part of each vector. */
  readonly namedPorts: boolean;
}

/** The domain of each endpoint that is not on `clk`, in rising order of endpoints. */
export type EndpointClocks = ReadonlyMap<number, string>;

const TKEEP: DefaultedOption<boolean> = {
  name: 'tkeep',
  summary: 'Carry tkeep, a bit for each byte of tdata',
  type: flag,
  default: false,
};

const TUSER: DefaultedOption<number> = {
  name: 'tuser',
  summary: 'Bits of tuser to carry with each beat',
  type: integer(0, LIMITS.width),
  default: 0,
};

const NAMED_PORTS: DefaultedOption<boolean> = {
  name: 'named-ports',
  summary: 'Give each endpoint its own ports, such as s00_axis_tdata, for vendor tools to infer',
  type: flag,
  default: false,
};

const CLOCKED_ENDPOINT = /^(\d+)\s*:\s*(\S.*)$/s;

export const CLOCKS: Option<readonly string[]> = {
  name: 'clocks',
  summary: 'Endpoints on clocks of their own: 0:cpu,5:video adds cpu_clk, cpu_rst, video_clk, ...',
  type: list(text('ENDPOINT:DOMAIN, such as 0:cpu', (item) => CLOCKED_ENDPOINT.test(item))),
};

export const STREAM_OPTIONS = [TKEEP, TUSER, NAMED_PORTS, CLOCKS];

export function readStreams(options: OptionReader, endpoints: number): Streams {
  const dataWidth = options.read(WIDTH);
  const hasKeep = options.read(TKEEP);
  if (hasKeep && dataWidth % 8 !== 0) {
    const cure = `Use --width ${8 * Math.ceil(dataWidth / 8)}.`;
    throw options.refuse(TKEEP, `needs whole bytes, and the width is ${dataWidth}. ${cure}`);
  }
  if (options.read(NAMED_PORTS) && endpoints > LIMITS.namedEndpoints) {
    const limit = `takes at most ${LIMITS.namedEndpoints} endpoints, and there are ${endpoints}`;
    throw options.refuse(NAMED_PORTS, `${limit}. Leave it out, and use the vectors.`);
  }
  return {
    dataWidth,
    keepWidth: hasKeep ? dataWidth / 8 : 0,
    userWidth: options.read(TUSER),
    namedPorts: options.read(NAMED_PORTS),
  };
}

export function payloadWidth({ dataWidth, keepWidth, userWidth }: Streams): number {
  return dataWidth + keepWidth + userWidth;
}

/** The signals in a flit's payload, least significant first. */
export function payloadFields(streams: Streams): { name: string; width: number }[] {
  const fields = [
    { name: 'tdata', width: streams.dataWidth },
    { name: 'tkeep', width: streams.keepWidth },
    { name: 'tuser', width: streams.userWidth },
  ];
  return fields.filter(({ width }) => width > 0);
}

/** With named ports, what the names of an endpoint's ports start with: `s00_axis`. */
export function busName(side: 's' | 'm', endpoint: number): string {
  return `${side}${String(endpoint).padStart(2, '0')}_axis`;
}

export function readEndpointClocks(
  options: OptionReader,
  { nodes, deadNodes }: Topology,
  classes: number,
): EndpointClocks {
  const endpoints = nodes.length * classes;
  const clocks = new Map<number, string>();
  for (const item of options.read(CLOCKS) ?? []) {
    const [, number, domain] = CLOCKED_ENDPOINT.exec(item) ?? [];
    const endpoint = Number(number);
    const refuse = (problem: string): Error =>
      options.refuse(CLOCKS, `names endpoint ${shown(number)}${problem}.`);
    if (endpoint >= endpoints) throw refuse(`, but the last is ${endpoints - 1}`);
    if (deadNodes.includes(endpoint % nodes.length)) throw refuse(', whose node is dead');
    if (clocks.has(endpoint)) throw refuse(' twice: give it one domain');
    const problem = domainNameProblem(domain, [...clocks.values()]);
    if (problem) throw options.refuse(CLOCKS, `names the domain ${shown(domain)}: ${problem}.`);
    clocks.set(endpoint, domain);
  }
  return new Map([...clocks].sort(([a], [b]) => a - b));
}

export function streamGuarantees(streams: Streams, clocks: EndpointClocks): string[] {
  const carried = payloadFields(streams).map(({ name }) => name);
  const placed = [...clocks].map(([endpoint, domain]) => `${endpoint} on ${domain}_clk`);
  const crossing = [
    `Endpoints with a clock of their own: ${placed.join(', ')}. Each crosses through two ` +
      `Gray-coded FIFOs of ${CROSSING.depth} beats, at a beat per cycle of the slower clock. ` +
      'All other ports, and every bit of bad_dest, are on clk.',
    'Such an endpoint may be reset alone. A frame that it was sending is closed by a beat of ' +
      'zeros with tlast, the rest of one that it was receiving is dropped, and all others wait.',
  ];
  return [
    ...(carried.length > 1 ? [`Each beat's ${listed(carried, 'and')} arrive as sent.`] : []),
    ...(clocks.size > 0 ? crossing : []),
  ];
}
