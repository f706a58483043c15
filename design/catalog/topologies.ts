import type { OptionReader } from '../options/reader.ts';
import {
  cubeConnectedCycles,
  deBruijn,
  hypercube,
  shuffleExchange,
  starGraph,
} from '../topologies/cubes.ts';
import { custom, LINKS, TOPOLOGY_FILE } from '../topologies/custom.ts';
import { oneWayTorus, torus } from '../topologies/mesh.ts';
import { MISSING } from '../topologies/missing.ts';
import { butterfly, fatTree } from '../topologies/multistage.ts';
import {
  factorial,
  powersOf,
  readFlattenedButterfly,
  readGrid,
  readMesh,
  readMultistage,
  readRing,
  readSeries,
} from '../topologies/read.ts';
import { CONCENTRATION, RADIX, SIZE } from '../topologies/size.ts';
import type { Topology } from '../topologies/topology.ts';
import type { Entry } from './entry.ts';
import type { RoutingKind } from './routings.ts';

export interface TopologyEntry extends Entry {
  readonly defaultRouting: RoutingKind;
  build(options: OptionReader): Topology;
}

const DIRECT = [SIZE, CONCENTRATION];

export const TOPOLOGIES = {
  mesh: {
    summary: 'A grid of any number of dimensions',
    example: 'network --topology mesh --size 3x2',
    options: [...DIRECT, MISSING],
    defaultRouting: 'xy',
    build: readMesh,
  },
  ring: {
    summary: 'A two-way circle',
    example: 'network --topology ring --size 5',
    options: DIRECT,
    defaultRouting: 'dateline',
    build: readRing,
  },
  torus: {
    summary: 'A grid whose rows are two-way rings',
    example: 'network --topology torus --size 4x2',
    options: DIRECT,
    defaultRouting: 'dateline',
    build: readGrid(torus),
  },
  'one-way-torus': {
    summary: 'A grid whose rows are one-way rings, with one port for each dimension',
    example: 'network --topology one-way-torus --size 3x2',
    options: DIRECT,
    defaultRouting: 'dally-seitz-torus',
    build: readGrid(oneWayTorus),
  },
  hypercube: {
    summary: 'Links between node numbers that differ in one bit',
    example: 'network --topology hypercube --size 8',
    options: DIRECT,
    defaultRouting: 'e-cube',
    build: readSeries(powersOf(2, 'a hypercube', 1), hypercube),
  },
  ccc: {
    summary: 'Cube-connected cycles: a hypercube with a one-way ring at each corner',
    example: 'network --topology ccc --size 8',
    options: DIRECT,
    defaultRouting: 'cube-cycles',
    build: readSeries(
      { name: 'cube-connected cycles', leastOrder: 2, defaultOrder: 3, nodes: (n) => n * 2 ** n },
      cubeConnectedCycles,
    ),
  },
  'shuffle-exchange': {
    summary: 'Links that rotate a node number, or flip its lowest bit',
    example: 'network --topology shuffle-exchange --size 8',
    options: DIRECT,
    defaultRouting: 'shuffle-stages',
    build: readSeries(powersOf(2, 'a shuffle-exchange', 2), shuffleExchange),
  },
  'de-bruijn': {
    summary: 'One-way links that shift a 0 or a 1 into the node number',
    example: 'network --topology de-bruijn --size 8',
    options: DIRECT,
    defaultRouting: 'shortest-shift',
    build: readSeries(powersOf(2, 'a de Bruijn graph', 2), deBruijn),
  },
  'star-graph': {
    summary: 'A router for each permutation, with links that swap its first symbol with another',
    example: 'network --topology star-graph --size 6',
    options: DIRECT,
    defaultRouting: 'negative-hop',
    build: readSeries(
      { name: 'a star graph', leastOrder: 3, defaultOrder: 4, nodes: factorial },
      starGraph,
    ),
  },
  'fat-tree': {
    summary: 'A k-ary n-tree: endpoints at the leaves, and full bandwidth at every level',
    example: 'network --topology fat-tree --size 4',
    options: [SIZE, RADIX],
    defaultRouting: 'nearest-ancestor',
    build: readMultistage('a fat tree', fatTree),
  },
  butterfly: {
    summary: 'A k-ary n-fly: stages of switches, with one path for each pair of nodes',
    example: 'network --topology butterfly --size 8',
    options: [SIZE, RADIX],
    defaultRouting: 'destination-tag',
    build: readMultistage('a butterfly', butterfly),
  },
  'flattened-butterfly': {
    summary: 'A grid in which each router has a link to every other of its rows',
    example: 'network --topology flattened-butterfly --size 3x2',
    options: DIRECT,
    defaultRouting: 'row-column',
    build: readFlattenedButterfly,
  },
  custom: {
    summary: 'Any routers, links and endpoints, from a file or from --links',
    example: 'network --topology custom --links 0-1,1-2,2-3,3-0,1-3,2-4',
    options: [TOPOLOGY_FILE, LINKS],
    defaultRouting: 'up-down',
    build: custom,
  },
} as const satisfies Record<string, TopologyEntry>;

export type TopologyKind = keyof typeof TOPOLOGIES;
