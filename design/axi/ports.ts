// From the listed ports to checked ones, each with its width, its node and its addresses.
import { PROTOCOLS, type Protocol } from '../catalog/protocols.ts';
import { domainNameProblem } from '../clocking.ts';
import { indices } from '../numbers.ts';
import { counted, listed } from '../text.ts';
import { type AddressRange, lastAddress, rangeText, sizeText } from './address.ts';
import type { ListedPort, ListedRange } from './port-list.ts';

export interface AxiPort {
  readonly name: string;
  /** Starts the name of each of its pins: `s_axi_cpu`. */
  readonly prefix: string;
  readonly protocol: Protocol;
  readonly isLite: boolean;
  readonly dataWidth: number;
  /** Of its transactions inside the interconnect, and on its pins unless it is Lite. */
  readonly idWidth: number;
  readonly node: number;
  /** Its clock domain, unless that is the interconnect's. */
  readonly clock?: string;
  /** The W beats that a manager's buffer holds, if it has one. */
  readonly writeBuffer?: number;
}

export interface Subordinate extends AxiPort {
  readonly ranges: readonly AddressRange[];
}

/** No burst crosses a boundary of this many address bits. */
export const PAGE_BITS = 12;
const LITE_WIDTHS = [32, 64];

function widthOf({ name, protocol, width, source }: ListedPort, busWidth: number): number {
  const fitting = PROTOCOLS[protocol].isLite
    ? LITE_WIDTHS.filter((lite) => lite <= busWidth)
    : [busWidth];
  if (width === undefined || fitting.includes(width)) return width ?? fitting[0];
  const allowed = `on an interconnect of ${busWidth} bits, an ${protocol} port has ${listed(fitting.map(String))}`;
  throw source.refuse(`${name} cannot have a width of ${width}: ${allowed}.`);
}

/** A port without a node takes the lowest that no other of its list has. */
function nodesOf(ports: readonly ListedPort[], count: number): number[] {
  const owners = new Map<number, string>();
  for (const { name, node, source } of ports) {
    if (node === undefined) continue;
    if (node >= count) {
      const nodes = `the network has ${counted(count, 'node')}, numbered from 0`;
      throw source.refuse(`${name} cannot be at node ${node}: ${nodes}. Set a larger size.`);
    }
    if (owners.has(node)) {
      const rule = 'A node serves one manager and one subordinate';
      throw source.refuse(`${name} and ${owners.get(node)} are both at node ${node}. ${rule}.`);
    }
    owners.set(node, name);
  }
  const free = indices(count).filter((node) => !owners.has(node));
  let taken = 0;
  return ports.map(({ node }) => node ?? free[taken++]);
}

interface Side {
  readonly prefix: string;
  readonly dataWidth: number;
  readonly idWidth: number;
  readonly nodes: number;
}

export function placePorts(ports: readonly ListedPort[], side: Side): AxiPort[] {
  const nodes = nodesOf(ports, side.nodes);
  return ports.map((port, index) => ({
    name: port.name,
    prefix: `${side.prefix}_${port.name}`,
    protocol: port.protocol,
    isLite: PROTOCOLS[port.protocol].isLite,
    dataWidth: widthOf(port, side.dataWidth),
    idWidth: side.idWidth,
    node: nodes[index],
    clock: port.clock,
    writeBuffer: port['write-buffer'],
  }));
}

/** The ports' own clock domains, each once. */
export function domainsOf(ports: readonly ListedPort[]): string[] {
  const domains = new Set<string>();
  for (const { name, clock, source } of ports) {
    if (clock === undefined) continue;
    const problem = domainNameProblem(clock, [...domains]);
    if (problem) throw source.refuse(`${name} cannot have the clock ${clock}: ${problem}.`);
    domains.add(clock);
  }
  return [...domains];
}

function checkRange(port: AxiPort, range: ListedRange, addressWidth: number): void {
  const { base, size, source } = range;
  if (size === 0n) throw source.refuse(`${port.name} has a range of size 0.`);
  const subject = `the range of ${port.name}, ${rangeText(range)},`;
  const needed = lastAddress(range).toString(2).length;
  if (needed > addressWidth) {
    throw source.refuse(
      `${subject} needs ${needed} address bits; address-width is ${addressWidth}.`,
    );
  }
  // A Lite port's bridge checks every transfer of a burst, so its ranges may be smaller.
  const grain = BigInt(port.isLite ? port.dataWidth / 8 : 2 ** PAGE_BITS);
  if (base % grain === 0n && size % grain === 0n) return;
  const reason = port.isLite ? 'splits a word' : 'is one that a burst could run out of';
  const cure = `Make its base and size multiples of ${sizeText(grain)}`;
  const other = port.isLite ? '' : '; only an axi4-lite subordinate may have less';
  throw source.refuse(`${subject} ${reason}. ${cure}${other}.`);
}

export function withRanges(
  ports: readonly AxiPort[],
  entries: readonly ListedPort[],
  addressWidth: number,
): Subordinate[] {
  const all = ports.flatMap((port, index) =>
    entries[index].ranges.map((range) => ({ port, range })),
  );
  for (const { port, range } of all) checkRange(port, range, addressWidth);
  all.sort((a, b) => Number(a.range.base - b.range.base));
  for (const [index, { port, range }] of all.entries()) {
    const below = all[index - 1];
    if (!below || lastAddress(below.range) < range.base) continue;
    const other = `${below.port.name}, ${rangeText(below.range)} (${below.range.source.place})`;
    throw range.source.refuse(`${port.name}, ${rangeText(range)}, overlaps ${other}.`);
  }
  return ports.map((port, index) => ({
    ...port,
    ranges: entries[index].ranges.map(({ base, size }) => ({ base, size })),
  }));
}
