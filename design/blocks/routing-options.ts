// The options that choose a topology and its routing, for a network and for the routing block.

import { namesOf, optionsOf } from '../catalog/entry.ts';
import type { RoutingEntry } from '../catalog/routing-entry.ts';
import { ROUTINGS } from '../catalog/routings.ts';
import { ALL_SELECTIONS } from '../catalog/selections.ts';
import { TOPOLOGIES, type TopologyEntry, type TopologyKind } from '../catalog/topologies.ts';
import type { OptionReader } from '../options/reader.ts';
import {
  choice,
  type DefaultedOption,
  type Option,
  type OptionType,
  path,
} from '../options/types.ts';
import type { Routing, RoutingPlan } from '../routing/routing.ts';
import { planFromFile, ROUTING_FILE } from '../routing/user-file.ts';
import { counted, listed } from '../text.ts';
import { FAULTS, readFaults } from '../topologies/faults.ts';
import { isWhole } from '../topologies/graph.ts';
import type { Topology } from '../topologies/topology.ts';
import { ORDERING, type Ordering, VCS } from './router-options.ts';

export const TOPOLOGY: DefaultedOption<TopologyKind> = {
  name: 'topology',
  summary: 'How routers are connected; see `nocgen list topology`',
  type: choice(namesOf(TOPOLOGIES)),
  default: 'mesh',
};

const LISTED = choice(namesOf(ROUTINGS));

const nameOrFile: OptionType<string> = {
  ...LISTED,
  expected: 'a name from `nocgen list routing`, or a .ts or .js file',
  schema: { anyOf: [LISTED.schema, { type: 'string', pattern: ROUTING_FILE.source }] },
  isPath: (value) => ROUTING_FILE.test(value),
  parse: (raw) =>
    LISTED.parse(raw) ?? (ROUTING_FILE.test(String(raw)) ? path.parse(raw) : undefined),
  store: (value) => value,
};

const ROUTING: Option<string> = {
  name: 'routing',
  summary: "A routing algorithm, or a file with yours (default: the topology's own)",
  type: nameOrFile,
};

export const SELECTION: DefaultedOption<keyof typeof ALL_SELECTIONS> = {
  name: 'selection',
  summary: 'How a head chooses among ports; see `nocgen list selection`',
  type: choice(namesOf(ALL_SELECTIONS)),
  default: 'buffer-level',
  applies: 'to routing that offers a choice of ports',
};

export const ROUTING_OPTIONS: readonly Option[] = [
  TOPOLOGY,
  ...optionsOf(TOPOLOGIES),
  FAULTS,
  ROUTING,
  ...optionsOf(ROUTINGS),
];

export function readRoutedTopology(
  options: OptionReader,
  inNetwork = true,
  usualRouting?: string,
): {
  topology: Topology;
  plan: RoutingPlan;
} {
  const isSpeltOut = TOPOLOGIES.custom.options.some((option) => options.has(option));
  const kind = options.read(TOPOLOGY, isSpeltOut ? 'custom' : TOPOLOGY.default);
  const entry: TopologyEntry = TOPOLOGIES[kind];
  const topology = readFaults(entry.build(options), options);
  const defaultRouting = isWhole(topology) ? entry.defaultRouting : 'up-down';
  const chosen = options.read(ROUTING, usualRouting ?? defaultRouting);
  const name = LISTED.parse(chosen);
  if (!name) return { topology, plan: planFromFile(chosen, topology) };
  const routing: RoutingEntry = ROUTINGS[name];
  if (routing.topologies && !routing.topologies.includes(topology.family)) {
    const serves = `it serves a ${listed(routing.topologies)}`;
    throw options.refuse(ROUTING, `does not suit a ${kind}: ${serves}. Try ${defaultRouting}.`);
  }
  return { topology, plan: routing.build(topology, options, inNetwork) };
}

/** The default rises to what the routing needs. */
export function readVcs(options: OptionReader, plan: RoutingPlan, usual = VCS.default): number {
  const { name, minVcs } = plan;
  const needs = `${name} routing needs ${counted(minVcs, 'VC')} here`;
  if (VCS.type.parse(minVcs) === undefined) {
    throw options.refuse(ROUTING, `cannot be built: ${needs}; expected ${VCS.type.expected}.`);
  }
  const vcs = options.read(VCS, Math.max(usual, minVcs));
  if (vcs < minVcs && !plan.foldsClasses) throw options.refuse(VCS, `is too few: ${needs}.`);
  return vcs;
}

/** Order is the default wherever it can hold. */
export function readOrdering(
  options: OptionReader,
  plan: RoutingPlan,
  vcs: number,
): { ordering: Ordering; routing: Routing } {
  const free = plan.bind(vcs, false);
  const ordering = options.read(ORDERING, free.adaptive ? 'any' : ORDERING.default);
  if (ordering === 'any') return { ordering, routing: free };
  if (free.adaptive) {
    const reason = `${plan.name} routing gives a flow more than one way`;
    throw options.refuse(ORDERING, `cannot hold: ${reason}. Use any, or deterministic routing.`);
  }
  return { ordering, routing: vcs === 1 ? free : plan.bind(vcs, true) };
}
