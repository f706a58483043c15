// A routing table from a user's file. docs/routing-algorithms.md gives the format.
import { integer, text } from '../../options/types.ts';
import { listed, shown } from '../../text.ts';
import { linksAt, liveRouters } from '../../topologies/graph.ts';
import type { Link, Topology } from '../../topologies/topology.ts';
import { type FileValue, readVersionedFile } from '../../yaml-file.ts';
import { type RouteTable, routesOf } from './table.ts';

const FORMAT_VERSION = 1;
const OTHERS = 'default';

const WORD = text('a name or a number', (word) => word !== '');

/** Files know a router by its number, unless a topology file has named it. */
function nameOf({ family, routerNames }: Topology, router: number): string {
  return family === 'custom' && routerNames ? routerNames[router] : String(router);
}

function readPort(
  topology: Topology,
  links: readonly Link[],
  value: FileValue,
  at: string,
): number {
  const word = value.scalar('the way on', WORD);
  const portName = ({ from }: Link): string => topology.ports[from.port].name;
  const link =
    links.find((way) => portName(way) === word.toLowerCase()) ??
    links.find(({ to }) => nameOf(topology, to.router) === word);
  if (link) return link.from.port;
  const ways = links.map((way) => `${portName(way)} (${nameOf(topology, way.to.router)})`);
  throw value.refuse(`${at}: ${shown(word)} is no port or neighbour; expected ${listed(ways)}.`);
}

export function readTableFile(file: string, topology: Topology): RouteTable {
  const { routes } = readVersionedFile(file, FORMAT_VERSION).fields(['version', 'routes']);
  const numbers = new Map(liveRouters(topology).map((n) => [nameOf(topology, n), n]));
  const leaving = linksAt(topology, 'from');
  const nodeNumber = integer(0, topology.nodes.length - 1);
  const table = topology.nodes.map(() => new Map<number, number>());
  const rows = new Map<number, FileValue>();

  for (const [key, row] of routes.entries('a row for each router, such as "0: {1: east}"')) {
    const name = key.scalar('a router', WORD);
    const router = numbers.get(name);
    if (router === undefined) throw key.refuse(`there is no router ${shown(name)}.`);
    if (rows.has(router)) throw key.refuse(`router ${name} has two rows.`);
    rows.set(router, key);

    const ports = new Map<number | string, number>();
    for (const [node, way] of row.entries('destinations with their ports, such as {1: east}')) {
      const isOthers = node.scalar('a destination', WORD).toLowerCase() === OTHERS;
      const destination = isOthers ? OTHERS : node.scalar('a destination', nodeNumber);
      const at = `router ${name}, destination ${destination}`;
      if (ports.has(destination)) throw node.refuse(`${at} is set twice.`);
      ports.set(destination, readPort(topology, leaving[router], way, at));
    }
    table.forEach((column, destination) => {
      const port = ports.get(destination) ?? ports.get(OTHERS);
      if (port !== undefined) column.set(router, port);
    });
  }

  routesOf(topology, table, ({ kind, router, destination }) => {
    const name = nameOf(topology, router);
    const problem = {
      missing: `router ${name} has no entry for destination ${destination}.`,
      loop: `the entry of router ${name} for destination ${destination} is part of a loop.`,
    };
    return (rows.get(router) ?? routes).refuse(problem[kind]);
  });
  return table;
}
