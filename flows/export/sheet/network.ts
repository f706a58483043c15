import { verdictOf } from '../../../analysis/deadlock/verdict.ts';
import { dotOf, type NodeLines } from '../../../analysis/drawing.ts';
import { routeFigures } from '../../../analysis/routes.ts';
import type { Design } from '../../../design/design.ts';
import { indices } from '../../../design/numbers.ts';
import { busName, type Streams } from '../../../design/streams.ts';
import { routerName, type Topology } from '../../../design/topologies/topology.ts';
import { latencyTable, networkLatencies } from './latency.ts';
import {
  type BlockSheet,
  bitRange,
  clockCell,
  type Figure,
  type Picture,
  pictureOf,
  type Table,
} from './parts.ts';

export function topologyPicture(topology: Topology, linesFor?: NodeLines): Promise<Picture> {
  const caption = 'A box is a router. A line is a link each way, and an arrow a link one way.';
  return pictureOf(dotOf(topology, '', [], linesFor), caption);
}

/** Where to find an endpoint among the ports. */
function pinsOf({ namedPorts, dataWidth }: Streams, endpoint: number): string {
  if (namedPorts) return `${busName('s', endpoint)}_*, ${busName('m', endpoint)}_*`;
  return `tvalid[${endpoint}], tdata${bitRange(endpoint * dataWidth, dataWidth)}`;
}

function addressMap(design: Design<'network'>): Table {
  const { topology, streams, endpointClocks } = design;
  const { nodes, deadNodes } = topology;
  const classes = design.router.classes.count;
  return {
    heading: 'Address map',
    intro: 'A frame goes to the node that tdest names, and tid gives the node that sent it.',
    columns: {
      Endpoint: 'number',
      Class: 'number',
      Node: 'number',
      Router: 'text',
      Pins: 'code',
      Clock: 'code',
    },
    rows: indices(classes * nodes.length).map((endpoint) => {
      const node = endpoint % nodes.length;
      return [
        endpoint,
        classes > 1 ? Math.floor(endpoint / nodes.length) : '',
        node,
        deadNodes.includes(node) ? 'none' : routerName(topology, nodes[node].router),
        pinsOf(streams, endpoint),
        clockCell(design, endpointClocks.get(endpoint)),
      ];
    }),
  };
}

function routeHeadlines(design: Design<'network'>): Figure[] {
  if (!verdictOf(design).connected) return [];
  const { hops, throughputBound } = routeFigures(design);
  return [
    { value: hops.mean.toFixed(2), label: `links in a mean route; the longest has ${hops.max}` },
    { value: throughputBound.toFixed(2), label: 'beats/node/cycle at most, in uniform traffic' },
  ];
}

export async function networkSheet(design: Design<'network'>): Promise<BlockSheet> {
  const { topology, streams } = design;
  return {
    figures: [
      { value: topology.nodes.length - topology.deadNodes.length, label: 'nodes' },
      { value: streams.dataWidth, label: 'bits of tdata' },
      ...routeHeadlines(design),
    ],
    pictures: [await topologyPicture(topology)],
    tables: [
      addressMap(design),
      latencyTable(networkLatencies(design), design.endpointClocks.size > 0),
    ],
  };
}
