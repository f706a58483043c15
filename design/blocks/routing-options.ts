// The options that choose a topology and its routing, for a network and for the routing block.
import { namesOf, optionsOf } from '../catalog/entry.ts';
import type { RoutingEntry } from '../catalog/routing-entry.ts';
import { ROUTINGS, type RoutingKind } from '../catalog/routings.ts';
import { SELECTIONS, type SelectionKind } from '../catalog/selections.ts';
import { TOPOLOGIES, type TopologyKind } from '../catalog/topologies.ts';
import type { OptionReader } from '../options/reader.ts';
import { choice, type DefaultedOption, type Option } from '../options/types.ts';
import type { Routing, RoutingPlan } from '../routing/routing.ts';
import { counted, listed } from '../text.ts';
import type { Topology } from '../topologies/topology.ts';
import { ORDERING, type Ordering, VCS } from './router-options.ts';

export const TOPOLOGY: DefaultedOption<TopologyKind> = {
  name: 'topology',
  summary: 'How routers are connected; see `nocgen list topology`',
  type: choice(namesOf(TOPOLOGIES)),
  default: 'mesh',
};

export const ROUTING: Option<RoutingKind> = {
  name: 'routing',
  summary: "The routing algorithm (default: the topology's own); see `nocgen list routing`",
  type: choice(namesOf(ROUTINGS)),
};

export const SELECTION: DefaultedOption<SelectionKind> = {
  name: 'selection',
  summary: 'How a head chooses among ports; see `nocgen list selection`',
  type: choice(namesOf(SELECTIONS)),
  default: 'buffer-level',
  applies: 'to routing that offers a choice of ports',
};

export const ROUTING_OPTIONS: readonly Option[] = [
  TOPOLOGY,
  ...optionsOf(TOPOLOGIES),
  ROUTING,
  ...optionsOf(ROUTINGS),
];

export function readRoutedTopology(
  options: OptionReader,
  inNetwork = true,
): {
  topology: Topology;
  plan: RoutingPlan;
} {
  const kind = options.read(TOPOLOGY);
  const { build, defaultRouting } = TOPOLOGIES[kind];
  const topology = build(options);
  const routing: RoutingEntry = ROUTINGS[options.read(ROUTING, defaultRouting)];
  if (routing.topologies && !routing.topologies.includes(topology.family)) {
    const serves = `it serves a ${listed(routing.topologies)}`;
    throw options.refuse(ROUTING, `does not suit a ${kind}: ${serves}. Try ${defaultRouting}.`);
  }
  return { topology, plan: routing.build(topology, options, inNetwork) };
}

/** The default rises to what the routing needs. */
export function readVcs(options: OptionReader, { name, minVcs }: RoutingPlan): number {
  const needs = `${name} routing needs ${counted(minVcs, 'VC')} here`;
  if (VCS.type.parse(minVcs) === undefined) {
    throw options.refuse(ROUTING, `cannot be built: ${needs}; expected ${VCS.type.expected}.`);
  }
  const vcs = options.read(VCS, Math.max(VCS.default, minVcs));
  if (vcs < minVcs) throw options.refuse(VCS, `is too few: ${needs}.`);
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
