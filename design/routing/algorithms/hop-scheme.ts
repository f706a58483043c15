// Boppana and Chalasani: every shortest route is allowed, and a packet's class of VC counts the
// negative hops that it has made. No cycle lies within one class.
import { LIMITS } from '../../limits.ts';
import { indices, log2Ceiling } from '../../numbers.ts';
import { linksAt, liveNodes } from '../../topologies/graph.ts';
import type { Topology } from '../../topologies/topology.ts';
import type { Candidate, ConfigField, Head, RoutingAlgorithm } from '../algorithm.ts';
import { classVcs, inputClass } from './classes.ts';
import { type HopRule, risesAhead } from './hop-rules.ts';
import { minimalPorts } from './minimal.ts';

export interface HopOptions {
  /** A new packet may start in any class from which its route cannot pass the top one. */
  readonly upgrades: boolean;
  /** A packet may borrow a VC of a lower class, though it waits only for its own. */
  readonly ranges: boolean;
}

/** Exact, unless it is over the limit of VCs. */
function classesNeeded(topology: Topology, rule: HopRule): number {
  const ahead = risesAhead(topology, rule);
  const attached = new Set(liveNodes(topology).map((node) => topology.nodes[node].router));
  let classes = 1;
  for (const target of attached) {
    for (const [{ from }, rises] of ahead(target)) {
      if (attached.has(from.router)) classes = Math.max(classes, rises + 1);
    }
    if (classes > LIMITS.vcs) break;
  }
  return classes;
}

/** By port: a pin that tells a router whether its link there is negative, if any router's is. */
function negativePins(topology: Topology, rule: HopRule): (ConfigField | undefined)[] {
  const ends = topology.links.filter(rule.isNegative).map((link) => link[rule.countsAt]);
  return topology.ports.map(({ name }, port) => {
    const routers = new Set(ends.filter((end) => end.port === port).map(({ router }) => router));
    const valueAt = (router: number): number => Number(routers.has(router));
    return routers.size > 0 ? { name: `negative_${name}`, width: 1, valueAt } : undefined;
  });
}

/** The most rises that a new packet can meet once it has left by a port. */
function worstCase(topology: Topology, rule: HopRule): (head: Head, port: number) => number {
  const ahead = risesAhead(topology, rule);
  const byDestination = topology.nodes.map(({ router }) => ahead(router));
  const leaving = linksAt(topology, 'from');
  return ({ router, destination }, port) => {
    const link = leaving[router].find(({ from }) => from.port === port);
    return (link && byDestination[destination].get(link)) ?? 0;
  };
}

export function hopScheme(
  topology: Topology,
  rule: HopRule,
  { upgrades, ranges }: HopOptions,
): RoutingAlgorithm {
  const classes = classesNeeded(topology, rule);
  const portsOf = minimalPorts(topology);
  const pins = negativePins(topology, rule);
  const risesAfter = upgrades ? worstCase(topology, rule) : undefined;
  const carriesClass = ranges && classes > 1;

  const rises = (head: Head, port: number): boolean => {
    const pin = pins[rule.countsAt === 'to' ? head.inPort : port];
    if (rule.isNegativeTurn?.(head.inPort, port)) return true;
    return pin !== undefined && head.config(pin.name) === 1;
  };
  const inClass = (head: Head, port: number, index: number): Candidate => ({
    port,
    vcs: classVcs(head, classes, index),
    ...(carriesClass && { state: index }),
  });
  const first = (head: Head, port: number): Candidate[] => {
    const bonus = risesAfter ? Math.max(0, classes - 1 - risesAfter(head, port)) : 0;
    return indices(bonus + 1).map((index) => inClass(head, port, index));
  };
  const later = (head: Head, port: number): Candidate[] => {
    const held = carriesClass ? head.state : inputClass(head, classes);
    const own = inClass(head, port, Math.min(classes - 1, held + Number(rises(head, port))));
    const lower = indices(carriesClass ? (own.vcs?.[0] ?? 0) : 0);
    return [own, { ...own, vcs: lower, rank: 1, wait: false }];
  };

  return {
    name: rule.name,
    minVcs: classes,
    stateBits: carriesClass ? log2Ceiling(classes) : 0,
    drainVcs: carriesClass,
    config: pins.filter((pin) => pin !== undefined),
    route: (head) => portsOf(head).flatMap((port) => (head.injected ? first : later)(head, port)),
  };
}
