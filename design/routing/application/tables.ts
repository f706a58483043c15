// Routes as tables in the routers. Where flows to one destination part ways, a label in the header's
// state tells them apart; the first router, which knows the sender, writes it.
import { indexWidth, indices, log2Ceiling } from '../../numbers.ts';
import { everyLink } from '../../topologies/graph.ts';
import type { Terminal, Topology } from '../../topologies/topology.ts';
import type { Head } from '../algorithm.ts';
import type { BuiltInAlgorithm } from '../bind.ts';
import { type Flow, pairOf } from './flows.ts';
import type { LinkGraph, Route, Routes } from './link-graph.ts';
import type { PermittedRoutes } from './permitted-routes.ts';

export type Tables = Omit<BuiltInAlgorithm, 'name'>;

/** A route as the port by which it leaves each of its routers. */
type Exits = Map<number, number>;

function exitsOf({ links }: LinkGraph, route: Route = []): Exits {
  return new Map(route.map((link) => [links[link].from.router, links[link].from.port]));
}

function entryKey({ router, port }: Terminal, destination: number): string {
  return `${router} ${port} ${destination}`;
}

function entryKeyOf({ router, inPort, destination }: Head): string {
  return entryKey({ router, port: inPort }, destination);
}

/** For each input and destination, every port that starts a permitted route. */
export function adaptiveTables(permitted: PermittedRoutes, flows: readonly Flow[]): Tables {
  const { links, topology } = permitted.graph;
  const entries = new Map<string, number[]>();
  const fill = (input: Terminal, destination: number, ways: readonly number[]): void => {
    const ports = ways.map((link) => links[link].from.port);
    entries.set(entryKey(input, destination), ports);
    for (const link of ways) {
      if (entries.has(entryKey(links[link].to, destination))) continue;
      fill(links[link].to, destination, permitted.after(link, destination));
    }
  };
  for (const flow of flows)
    fill(topology.nodes[flow.source], flow.destination, permitted.first(flow));
  return { route: (head) => (entries.get(entryKeyOf(head)) ?? []).map((port) => ({ port })) };
}

/** `portOf` reads the entry of a destination and a label. */
function labelled(
  { nodes }: Topology,
  labels: ReadonlyMap<Flow, number>,
  portOf: (head: Head, label: number) => number | undefined,
): Tables {
  const firstLabels = new Map(
    [...labels].map(([{ source, destination }, label]) => [
      entryKey(nodes[source], destination),
      label,
    ]),
  );
  const stateBits = log2Ceiling([...labels.values()].reduce((a, b) => Math.max(a, b), 0) + 1);
  return {
    stateBits,
    route(head) {
      const label = head.injected ? firstLabels.get(entryKeyOf(head)) : head.state;
      const port = label === undefined ? undefined : portOf(head, label);
      return port === undefined ? [] : [{ port, state: label ?? 0 }];
    },
  };
}

/** Flows share a label unless they leave some router by different ports. */
export function fixedTables(graph: LinkGraph, routes: Routes): Tables {
  const trees = graph.topology.nodes.map((): Exits[] => []);
  const labels = new Map<Flow, number>();
  for (const [flow, route] of routes) {
    const exits = [...exitsOf(graph, route)];
    const own = trees[flow.destination];
    const agrees = (tree: Exits): boolean =>
      exits.every(([router, port]) => (tree.get(router) ?? port) === port);
    if (!own.some(agrees)) own.push(new Map());
    const label = own.findIndex(agrees);
    for (const [router, port] of exits) own[label].set(router, port);
    labels.set(flow, label);
  }
  return labelled(graph.topology, labels, ({ destination, router }, label) =>
    trees[destination][label]?.get(router),
  );
}

/** The ports whose links always lead back to where those that come in by them started. */
function twoWayPorts(topology: Topology): number[] {
  const links = everyLink(topology);
  const ends = new Map(links.map(({ from, to }) => [`${from.router} ${from.port}`, to.router]));
  return indices(topology.ports.length).filter((port) =>
    links.every(
      ({ from, to }) => to.port !== port || ends.get(`${to.router} ${port}`) === from.router,
    ),
  );
}

/**
 * Each flow has its own label, and a register in every router. The hardware depends only on which
 * flows there are, so routes that were made for other rates or faults can be loaded into it.
 */
export function loadableTables(graph: LinkGraph, flows: readonly Flow[], routes: Routes): Tables {
  const { topology } = graph;
  const fields = topology.nodes.map((): string[] => []);
  const labels = new Map<Flow, number>();
  const config = flows.map((flow) => {
    const name = `flow_${pairOf(flow.source, flow.destination)}`;
    const exits = exitsOf(graph, routes.get(flow));
    labels.set(flow, fields[flow.destination].push(name) - 1);
    const valueAt = (router: number): number => exits.get(router) ?? 0;
    return { name, width: indexWidth(topology.ports.length), valueAt };
  });
  const twoWay = twoWayPorts(topology);
  const portOf = (head: Head, label: number): number | undefined => {
    const field = fields[head.destination][label];
    if (field === undefined) return undefined;
    const port = head.config(field);
    // No route meets a router twice, so the crossbar needs no U-turns.
    return twoWay.includes(port) && head.cameBy(port) ? undefined : port;
  };
  return { ...labelled(topology, labels, portOf), config, control: { kind: 'loaded' } };
}
