// An AXI4 interconnect: ports, an address map and four networks. See docs/axi.md.
import type { BlockDefinition, Described } from '../blocks/block.ts';
import { timing } from '../blocks/router.ts';
import { PROTOCOLS } from '../catalog/protocols.ts';
import { log2Ceiling } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import { type DefaultedOption, integer, type Option } from '../options/types.ts';
import { counted } from '../text.ts';
import { hasFullRate, NETWORK_OPTIONS, type Networks, readNetworks } from './networks.ts';
import { dataWidth, type ListedPort, MANAGERS, SUBORDINATES } from './port-list.ts';
import {
  type AxiPort,
  domainsOf,
  PAGE_BITS,
  placePorts,
  type Subordinate,
  withRanges,
} from './ports.ts';
import type { Bus } from './signals.ts';

export interface AxiDesign extends Described, Bus {
  readonly block: 'axi';
  /** `idWidth`, and above it the manager's number. */
  readonly subordinateIdWidth: number;
  /** The most reads that a manager may have open, and the most writes. */
  readonly outstanding: number;
  readonly managers: readonly AxiPort[];
  readonly subordinates: readonly Subordinate[];
  readonly networks: Networks;
  readonly domains: readonly string[];
}

const WIDTH: DefaultedOption<number> = {
  name: 'width',
  summary: 'Data bits',
  type: dataWidth,
  default: 32,
};

const ADDRESS_WIDTH: DefaultedOption<number> = {
  name: 'address-width',
  summary: 'Address bits',
  type: integer(PAGE_BITS, 64),
  default: 32,
};

const ID_WIDTH: DefaultedOption<number> = {
  name: 'id-width',
  summary: "Bits of a manager's IDs; a subordinate's also hold the manager's number",
  type: integer(1, 24),
  default: 4,
  applies: 'to an interconnect with an axi4 manager',
};

const OUTSTANDING: DefaultedOption<number> = {
  name: 'outstanding',
  summary: 'Reads that each manager may have under way, and as many writes',
  type: integer(1, 256),
  default: 8,
};

const MOST_LIKELY_NODES_PER_PORT = 16;

function readList(
  options: OptionReader,
  option: Option<readonly ListedPort[]>,
  example: string,
): readonly ListedPort[] {
  const ports = options.read(option);
  if (ports) return ports;
  throw options.refuse(option, `is needed, as a flag or in the --config file: ${example}.`);
}

type Undescribed = Omit<AxiDesign, keyof Described>;

/** What several managers must know of one another. */
function sharing({ managers, networks }: Undescribed): string[] {
  if (managers.length === 1) return [];
  return [
    networks.write.topology.routers === 1
      ? 'Managers take turns at a busy subordinate.'
      : 'Managers share a busy subordinate unevenly, by their places in the network.',
    'A write that pauses holds its path, as do answers left waiting. So a manager whose W waits ' +
      'for its own reads, as in a DMA copy, needs a write-buffer as long as its bursts.',
  ];
}

function guarantees(design: Undescribed): string[] {
  const { outstanding, networks, managers, subordinates } = design;
  const buffered = 'A write-buffer holds a burst back until its last beat is in, or it is full.';
  const crossed = "Reset a port's own domain alone only while it has no transaction under way.";
  const lite =
    'An AXI4-Lite subordinate gets a burst as single transfers, one at a time. ' +
    'The worst of their responses counts.';
  return [
    ...([...managers, ...subordinates].some(({ clock }) => clock) ? [crossed] : []),
    `A manager may have ${counted(outstanding, 'read')} and ${counted(outstanding, 'write')} ` +
      'under way. Those of one ID are answered in order, across subordinates too.',
    'An address outside the map is answered with DECERR, and reaches no subordinate.',
    'Writes, reads and the answers to each have a network of their own, and cannot block one another.',
    ...sharing(design),
    hasFullRate(networks)
      ? 'Between AXI4 ports on clk, a burst moves one beat per cycle. A write takes one cycle more.'
      : timing(networks.write.router),
    ...(managers.some(({ writeBuffer }) => writeBuffer) ? [buffered] : []),
    ...(subordinates.some(({ isLite }) => isLite) ? [lite] : []),
    'No output depends on an input in the same cycle, and a payload is zero while it is not valid.',
  ];
}

/** A subordinate's `size` that slips out of its entry becomes the network's. */
function sizeNotes(nodes: number, wanted: number): string[] {
  if (nodes <= MOST_LIKELY_NODES_PER_PORT * wanted) return [];
  const cause = "The interconnect's size counts routers, not bytes";
  return [`the network has ${nodes} nodes, and the ports need ${wanted}. ${cause}.`];
}

function resolve(options: OptionReader): AxiDesign {
  const managers = readList(options, MANAGERS, 'a list such as cpu,dma');
  const subordinates = readList(options, SUBORDINATES, 'a list such as ram:base=0:size=64K');
  const hasIds = managers.some(({ protocol }) => !PROTOCOLS[protocol].isLite);
  const bus = {
    dataWidth: options.read(WIDTH),
    addressWidth: options.read(ADDRESS_WIDTH),
    idWidth: hasIds ? options.read(ID_WIDTH) : 1,
  };
  const outstanding = options.read(OUTSTANDING);
  const subordinateIdWidth = bus.idWidth + log2Ceiling(managers.length);

  const ports = Math.max(managers.length, subordinates.length);
  const wanted = Math.max(ports, ...[...managers, ...subordinates].map(({ node = 0 }) => node + 1));
  const networks = readNetworks(options, bus, { ports, wanted });
  const { topology } = networks.write;
  const side = { ...bus, nodes: topology.nodes.length };
  const answering = { ...side, prefix: 'm_axi', idWidth: subordinateIdWidth };
  const design = {
    block: 'axi',
    ...bus,
    subordinateIdWidth,
    outstanding,
    managers: placePorts(managers, { ...side, prefix: 's_axi' }),
    subordinates: withRanges(placePorts(subordinates, answering), subordinates, bus.addressWidth),
    networks,
    domains: domainsOf([...managers, ...subordinates]),
  } as const;
  const ends = `${counted(managers.length, 'manager')} and ${counted(subordinates.length, 'subordinate')}`;
  const fabric = topology.routers === 1 ? 'one router' : `a ${topology.description}`;
  return {
    ...design,
    title: `${bus.dataWidth}-bit AXI4 interconnect for ${ends}, on ${fabric}`,
    guarantees: guarantees(design),
    notes: sizeNotes(topology.nodes.length, wanted),
  };
}

export const axiBlock: BlockDefinition<AxiDesign> = {
  summary: 'an AXI4 interconnect',
  examples: {
    '--managers cpu,dma --subordinates ram:base=0:size=64K': 'two managers that share a memory',
    '--managers cpu --subordinates ram:base=2G:size=1G,uart:protocol=axi4-lite:base=4K:size=256 --width 64':
      'a 64-bit interconnect with a 32-bit AXI4-Lite port',
  },
  options: [
    MANAGERS,
    SUBORDINATES,
    WIDTH,
    ADDRESS_WIDTH,
    ID_WIDTH,
    OUTSTANDING,
    ...NETWORK_OPTIONS,
  ],
  takesPresets: false,
  resolve,
};
