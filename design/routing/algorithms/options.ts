// The options of the built-in algorithms, and what each algorithm asks of its network.

import { ROUTING_NAME } from '../../blocks/routing-name.ts';
import { LIMITS } from '../../limits.ts';
import { indexWidth } from '../../numbers.ts';
import type { OptionReader } from '../../options/reader.ts';
import {
  choice,
  type DefaultedOption,
  flag,
  integer,
  list,
  type Option,
  path,
  text,
} from '../../options/types.ts';
import type { Topology } from '../../topologies/topology.ts';
import type { RoutingAlgorithm } from '../algorithm.ts';
import type { MakeAlgorithm } from '../bind.ts';
import { carriedRoute, MAX_ROUTE_BITS } from '../carried.ts';
import { TURNS } from '../compass.ts';
import type { RoutingPlan } from '../routing.ts';
import type { HopRule } from './hop-rules.ts';
import { hopScheme } from './hop-scheme.ts';
import { needsTable } from './minimal.ts';
import { defaultTable, type RouteTable, routesOf } from './table.ts';
import { readTableFile } from './table-file.ts';
import { type Bans, namedTurns, turnModel } from './turn-model.ts';

const TURN_NAMES = TURNS.map((turn) => turn.toUpperCase());

export const BAN: DefaultedOption<readonly string[]> = {
  name: 'ban',
  summary: 'The turns to ban; NW is travelling north, then west',
  type: list(
    text(`one of ${TURN_NAMES.join(', ')}`, (turn) => TURN_NAMES.includes(turn.toUpperCase())),
  ),
  default: ['NW', 'SW'],
};

export const NON_MINIMAL: DefaultedOption<boolean> = {
  name: 'non-minimal',
  summary: 'Let a blocked packet take a legal turn away from its destination',
  type: flag,
  default: false,
};

export const MISROUTES: DefaultedOption<number> = {
  name: 'misroutes',
  summary: 'Hops away from its destination that a packet may make',
  type: integer(0, 15),
  default: 3,
};

export const FIRST_BIT: DefaultedOption<'highest' | 'lowest'> = {
  name: 'first-bit',
  summary: 'The wrong bit that is corrected first',
  type: choice(['highest', 'lowest']),
  default: 'highest',
};

const CLASS_UPGRADES: DefaultedOption<boolean> = {
  name: 'class-upgrades',
  summary: 'Let a packet with a short route start in a higher class of VC',
  type: flag,
  default: false,
};

const CLASS_RANGES: DefaultedOption<boolean> = {
  name: 'class-ranges',
  summary: 'Let a packet borrow a free VC of a lower class',
  type: flag,
  default: false,
};

export const HOP_OPTIONS: readonly Option[] = [CLASS_UPGRADES, CLASS_RANGES];

export const ROUTING_TABLE: Option<string> = {
  name: 'routing-table',
  summary: "A YAML or JSON file of each router's port for each destination",
  type: path,
};

/** For an algorithm that names the points of the compass. */
export function planar(make: MakeAlgorithm): MakeAlgorithm {
  return (topology, options, inNetwork) => {
    if (topology.position.every(({ name }) => name === 'x' || name === 'y')) {
      return make(topology, options, inNetwork);
    }
    const problem = `needs a 2D mesh, such as --size 4x4, not a ${topology.description}`;
    throw options.refuse(
      ROUTING_NAME,
      `${problem}. negative-first serves any number of dimensions.`,
    );
  };
}

const MESHES = { 2: { axes: 'xy', size: '4x4' }, 3: { axes: 'xyz', size: '4x4x4' } };

/** Refuses a mesh without just so many dimensions, each longer than one router. */
export function requireDimensions(
  count: keyof typeof MESHES,
  { position, description }: Topology,
  options: OptionReader,
): void {
  const { axes, size } = MESHES[count];
  if (position.map(({ name }) => name).join('') === axes) return;
  const needs = `needs a ${count}D mesh, such as --size ${size}`;
  throw options.refuse(ROUTING_NAME, `${needs}, not a ${description}.`);
}

/** For an algorithm that needs just so many dimensions. */
export function inDimensions(count: keyof typeof MESHES, make: MakeAlgorithm): MakeAlgorithm {
  return (topology, options, inNetwork) => {
    requireDimensions(count, topology, options);
    return make(topology, options, inNetwork);
  };
}

/** For routing whose logic has an entry for each pair of a router and a node. */
export function limitTable(topology: Topology, options: OptionReader): void {
  const { routers, nodes, deadRouters } = topology;
  const entries = routers * nodes.length;
  if (entries <= LIMITS.tableEntries) return;
  const problem = `needs a table of ${routers} routers by ${nodes.length} nodes here`;
  const limit = `the limit is ${LIMITS.tableEntries} entries`;
  const remedy = deadRouters.length > 0 ? ' lbdr needs none, and serves missing corners.' : '';
  throw options.refuse(ROUTING_NAME, `${problem}; ${limit}.${remedy}`);
}

export function readTurnModel(name: string, bansOf: (topology: Topology) => Bans): MakeAlgorithm {
  return (topology, options) =>
    turnModel(name, topology, bansOf(topology), options.read(NON_MINIMAL));
}

export function readBannedTurns(topology: Topology, options: OptionReader): RoutingAlgorithm {
  const turns = options.read(BAN).map((turn) => turn.toUpperCase());
  return turnModel('turn-model', topology, namedTurns(topology, turns), options.read(NON_MINIMAL));
}

export function readHopScheme(ruleOf: (topology: Topology) => HopRule): MakeAlgorithm {
  return (topology, options) => {
    const upgrades = options.read(CLASS_UPGRADES);
    const ranges = options.read(CLASS_RANGES);
    if (upgrades || needsTable(topology)) limitTable(topology, options);
    return hopScheme(topology, ruleOf(topology), { upgrades, ranges });
  };
}

/** Only up-down can leave a gap in a table that nocgen fills. */
function wholeRoutes(topology: Topology, table: RouteTable, options: OptionReader): number[][][] {
  return routesOf(topology, table, ({ router, destination }) => {
    const gap = `has no route from router ${router} to destination ${destination}`;
    const remedy = 'Try negative-hop, or a table from --routing-table';
    return options.refuse(ROUTING_NAME, `${gap}: up-down routes need two-way links. ${remedy}.`);
  });
}

export function fillTable(
  topology: Topology,
  options: OptionReader,
  fill: (topology: Topology) => RouteTable,
): RouteTable {
  limitTable(topology, options);
  const table = fill(topology);
  wholeRoutes(topology, table, options);
  return table;
}

export function readRouteTable(topology: Topology, options: OptionReader): RouteTable {
  const file = options.read(ROUTING_TABLE);
  const fill = file === undefined ? defaultTable : () => readTableFile(file, topology);
  return fillTable(topology, options, fill);
}

/** The sender looks up the whole route, and the packet carries it. */
export function readSourceRouting(topology: Topology, options: OptionReader): RoutingPlan {
  const routes = wholeRoutes(topology, readRouteTable(topology, options), options);
  const hops = routes.flat().reduce((most, { length }) => Math.max(most, length), 1);
  const portWidth = indexWidth(topology.ports.length);
  if (hops * portWidth > MAX_ROUTE_BITS) {
    const problem = `needs ${hops * portWidth} bits for its longest route, of ${hops} routers`;
    throw options.refuse(ROUTING_NAME, `${problem}; the limit is ${MAX_ROUTE_BITS}. Try table.`);
  }
  const packed = routes.map((row) =>
    row.map((ports) => ports.reduceRight((rest, port) => (rest << portWidth) | port, 0)),
  );
  return carriedRoute('source', topology.ports, hops, (from, to) => packed[from][to]);
}
