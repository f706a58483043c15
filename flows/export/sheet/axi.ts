import { addressText } from '../../../design/axi/address.ts';
import type { AxiPort } from '../../../design/axi/ports.ts';
import type { Design } from '../../../design/design.ts';
import { indices } from '../../../design/numbers.ts';
import { routerName } from '../../../design/topologies/topology.ts';
import type { Description } from '../../../generators/description.ts';
import { type Pair, roundTrips } from '../../../model/axi/round-trip.ts';
import { latencyIntro, spread } from './latency.ts';
import { topologyPicture } from './network.ts';
import { type BlockSheet, clockCell, type Picture, type Table } from './parts.ts';
import { boxOf } from './symbol.ts';

type Interconnect = Design<'axi'>;

const MOST_PAIRS = 24;

function addressMap({ addressWidth }: Interconnect, { addressMap = [] }: Description): Table {
  const grouped = (address: string): string => addressText(BigInt(address), addressWidth);
  return {
    heading: 'Address map',
    intro: 'Any other address is answered with DECERR.',
    columns: { First: 'code', Last: 'code', Bytes: 'number', Subordinate: 'code' },
    rows: addressMap.map((range) => [
      grouped(range.base),
      grouped(range.last),
      range.size,
      range.subordinate,
    ]),
  };
}

function interfaces(design: Interconnect): Table {
  const { topology } = design.networks.write;
  const row = (role: string) => (port: AxiPort) => [
    `${port.prefix}_*`,
    role,
    port.protocol,
    port.dataWidth,
    port.isLite ? '' : port.idWidth,
    topology.routers > 1 ? routerName(topology, topology.nodes[port.node].router) : '',
    clockCell(design, port.clock),
  ];
  return {
    heading: 'Interfaces',
    columns: {
      Pins: 'code',
      'For a': 'text',
      Protocol: 'text',
      'Data bits': 'number',
      'ID bits': 'number',
      Router: 'text',
      Clock: 'code',
    },
    rows: [...design.managers.map(row('manager')), ...design.subordinates.map(row('subordinate'))],
  };
}

function latencies(design: Interconnect): Table {
  const { managers, subordinates, domains } = design;
  const pairs = indices(managers.length).flatMap((from) =>
    indices(subordinates.length).map((to): Pair => [from, to]),
  );
  const span =
    'the offer of a 4-byte transfer to its answer, if the subordinate answers in the cycle after it is asked';
  return {
    heading: 'Latency',
    intro: latencyIntro(span, domains.length > 0),
    columns: { Manager: 'code', Subordinate: 'code', Read: 'number', Write: 'number' },
    rows: roundTrips(design, spread(pairs, MOST_PAIRS)).map(({ pair: [from, to], read, write }) => [
      managers[from].name,
      subordinates[to].name,
      read,
      write,
    ]),
  };
}

async function pictures(design: Interconnect): Promise<Picture[]> {
  const { managers, subordinates, networks } = design;
  const pins = (ports: readonly AxiPort[]) =>
    ports.map(({ prefix }) => ({ label: prefix, isBus: true }));
  const symbol = {
    svg: boxOf(design.name, pins(managers), pins(subordinates)),
    caption: 'Managers join on the left, and subordinates on the right.',
  };
  if (networks.write.topology.routers === 1) return [symbol];
  const namesAt = (nodes: readonly number[]): string[] =>
    [...managers, ...subordinates]
      .filter(({ node }) => nodes.includes(node))
      .map(({ prefix }) => prefix);
  return [symbol, await topologyPicture(networks.write.topology, namesAt)];
}

export async function axiSheet(
  design: Interconnect,
  description: Description,
): Promise<BlockSheet> {
  return {
    figures: [
      {
        value: `${design.managers.length} × ${design.subordinates.length}`,
        label: 'managers and subordinates',
      },
      { value: design.dataWidth, label: 'data bits' },
      { value: design.addressWidth, label: 'address bits' },
      { value: design.outstanding, label: 'reads open for each manager, and as many writes' },
    ],
    pictures: await pictures(design),
    tables: [addressMap(design, description), interfaces(design), latencies(design)],
  };
}
