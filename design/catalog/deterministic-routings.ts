// Algorithms that give each pair of nodes one route, and so can keep its frames in order.
import { destinationTag, nearestAncestor, rowColumn } from '../routing/algorithms/high-radix.ts';
import { eCube } from '../routing/algorithms/hypercube.ts';
import {
  FIRST_BIT,
  fillTable,
  limitTable,
  ROUTING_TABLE,
  readRouteTable,
  readSourceRouting,
} from '../routing/algorithms/options.ts';
import {
  cubeCycles,
  shortestShift,
  shuffleStages,
} from '../routing/algorithms/permutation-networks.ts';
import { tableRouting } from '../routing/algorithms/table.ts';
import { dallySeitzTorus, dateline, wrapFirstHop } from '../routing/algorithms/torus.ts';
import { upDownTable } from '../routing/algorithms/up-down.ts';
import { algorithm, type RoutingEntry } from './routing-entry.ts';

export const DETERMINISTIC_ROUTINGS = {
  dateline: {
    summary: 'Dimension order the shorter way round, changing VC class at the wrap',
    example: 'network --topology ring --size 6 --routing dateline --vcs 3',
    topologies: ['torus'],
    build: algorithm(dateline),
  },
  'wrap-first-hop': {
    summary: 'A torus on one VC: a wrap may be the first hop, and the rest is xy',
    example: 'network --topology torus --size 3x2 --routing wrap-first-hop --vcs 1',
    topologies: ['torus'],
    build: algorithm(wrapFirstHop),
  },
  'dally-seitz-torus': {
    summary: 'Highest dimension first, on the upper VC class until the wrap',
    example: 'network --topology one-way-torus --size 4 --routing dally-seitz-torus',
    topologies: ['one-way-torus'],
    build: algorithm(dallySeitzTorus),
  },
  'e-cube': {
    summary: 'Correct the wrong bits of the node number in order',
    example: 'network --topology hypercube --size 4 --routing e-cube --vcs 1',
    topologies: ['hypercube'],
    options: [FIRST_BIT],
    build: algorithm((topology, options) => eCube(topology, options.read(FIRST_BIT))),
  },
  'cube-cycles': {
    summary: 'Correct bits from the highest down, in three classes of VC',
    example: 'network --topology ccc --size 8 --routing cube-cycles',
    topologies: ['ccc'],
    build: algorithm(cubeCycles),
  },
  'shuffle-stages': {
    summary: 'Correct one bit in each stage, with a class of VC for each',
    example: 'network --topology shuffle-exchange --size 4 --routing shuffle-stages',
    topologies: ['shuffle-exchange'],
    build: algorithm(shuffleStages),
  },
  'shortest-shift': {
    summary: "Shift in the destination's bits; a 0 after a 1 raises the VC class",
    example: 'network --topology de-bruijn --size 4 --routing shortest-shift',
    topologies: ['de-bruijn'],
    build: algorithm((topology, options) => {
      limitTable(topology, options);
      return shortestShift(topology);
    }),
  },
  'nearest-ancestor': {
    summary: "Up to a common ancestor that the destination's digits choose, and down",
    example: 'network --topology fat-tree --size 4 --routing nearest-ancestor --vcs 1',
    topologies: ['fat-tree'],
    build: algorithm(nearestAncestor),
  },
  'destination-tag': {
    summary: 'Each stage takes its port from one digit of the destination',
    example: 'network --topology butterfly --size 8 --routing destination-tag --vcs 1',
    topologies: ['butterfly'],
    build: algorithm(destinationTag),
  },
  'row-column': {
    summary: 'One hop in each dimension, lowest first',
    example: 'network --topology flattened-butterfly --size 2x3 --routing row-column --vcs 1',
    topologies: ['flattened-butterfly'],
    build: algorithm(rowColumn),
  },
  'up-down': {
    summary: 'Any graph of two-way links on one VC: towards a root, and then away from it',
    example: 'network --size 3x3 --missing 4 --routing up-down --vcs 1',
    build: algorithm((topology, options) =>
      tableRouting('up-down', fillTable(topology, options, upDownTable)),
    ),
  },
  table: {
    summary: 'Each router looks the destination up, in a table that may come from a file',
    example: 'network --size 3x2 --routing table',
    options: [ROUTING_TABLE],
    build: algorithm((topology, options) =>
      tableRouting('table', readRouteTable(topology, options)),
    ),
  },
  source: {
    summary: 'The sender looks the route up, and each router shifts one port out of it',
    example: 'network --size 3x2 --routing source',
    options: [ROUTING_TABLE],
    build: readSourceRouting,
  },
} as const satisfies Record<string, RoutingEntry>;
