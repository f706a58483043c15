// A topology from a user's file. docs/topologies.md gives the format.
import { LIMITS } from '../limits.ts';
import { indices } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import { flag, type Option, path, text } from '../options/types.ts';
import { suggestion } from '../text.ts';
import { type FileValue, readVersionedFile } from '../yaml-file.ts';
import { separated } from './graph.ts';
import { LOCAL_PORT, numbered, portsNamed } from './regular.ts';
import { LINK_STAGES } from './size.ts';
import type { Digit, Link, Terminal, Topology } from './topology.ts';

const FORMAT_VERSION = 1;

export const TOPOLOGY_FILE: Option<string> = {
  name: 'topology-file',
  summary: 'A YAML or JSON file of routers, links and endpoints',
  type: path,
};

const ROUTER_NAME = text('a name of up to 64 letters, digits, _, . or -', (name) =>
  /^[\w.-]{1,64}$/.test(name),
);

/** The routers by name, numbered in the order of the file. */
class Routers {
  readonly entries: readonly FileValue[];
  readonly #numbers = new Map<string, number>();

  constructor(list: FileValue) {
    this.entries = boundedList(list, 'routers', 'a list of router names, such as [a, b, c]');
    for (const entry of this.entries) {
      const name = entry.scalar('a router', ROUTER_NAME);
      if (this.#numbers.has(name)) throw entry.refuse(`router ${name} is listed twice.`);
      this.#numbers.set(name, this.#numbers.size);
    }
  }

  get names(): string[] {
    return [...this.#numbers.keys()];
  }

  numberOf(value: FileValue): number {
    const name = value.scalar('a router', ROUTER_NAME);
    const router = this.#numbers.get(name);
    if (router !== undefined) return router;
    throw value.refuse(`router ${name} is not among the routers.${suggestion(name, this.names)}`);
  }
}

function boundedList(list: FileValue, what: string, expected: string): FileValue[] {
  const items = list.items(expected);
  if (items.length >= 1 && items.length <= LIMITS.nodes) return items;
  throw list.refuse(`there are ${items.length} ${what}; expected 1 to ${LIMITS.nodes}.`);
}

interface Connection {
  readonly from: number;
  readonly to: number;
  readonly oneWay: boolean;
  readonly stages?: number;
}

function readConnection(entry: FileValue, routers: Routers): Connection {
  const expected = 'a link: two routers, such as [a, b] or {from: a, to: b}';
  if (!entry.isMap && entry.items(expected).length !== 2)
    throw entry.refuse(`expected ${expected}.`);
  const fields = entry.isMap ? entry.fields(['from', 'to'], ['one-way', 'stages']) : undefined;
  const ends = fields ? [fields.from, fields.to] : entry.items(expected);
  const [from, to] = ends.map((end) => routers.numberOf(end));
  if (from === to) throw entry.refuse(`this link joins router ${routers.names[from]} to itself.`);
  const oneWay = fields?.['one-way']?.scalar('one-way', flag) ?? false;
  return { from, to, oneWay, stages: fields?.stages?.scalar('stages', LINK_STAGES.type) };
}

/** Hands out each router's ports from `first` upwards. */
function portCounter(routers: number, first: number): (router: number) => Terminal {
  const next = indices(routers).map(() => first);
  return (router) => ({ router, port: next[router]++ });
}

/** Two-way links go first, so that each has the same port for its input and its output. */
function linksOf(connections: readonly Connection[], routers: number): Link[] {
  const [output, input] = [portCounter(routers, 1), portCounter(routers, 1)];
  const inOrder = connections.toSorted((a, b) => Number(a.oneWay) - Number(b.oneWay));
  return inOrder.flatMap(({ from, to, oneWay, stages }) => {
    const timing = stages === undefined ? {} : { stages };
    const forth = { from: output(from), to: input(to), ...timing };
    return oneWay ? [forth] : [forth, { from: output(to), to: input(from), ...timing }];
  });
}

function highestPort(terminals: readonly Terminal[]): Terminal {
  return terminals.reduce((a, b) => (b.port > a.port ? b : a), { router: 0, port: 0 });
}

function soleDigit(name: string, radix: number): Digit[] {
  return radix > 1 ? [{ name, radix }] : [];
}

export function readTopologyFile(file: string): Topology {
  const root = readVersionedFile(file, FORMAT_VERSION);
  const fields = root.fields(['version', 'routers', 'endpoints'], ['links']);
  const routers = new Routers(fields.routers);
  const { names, entries } = routers;
  const listed = fields.links?.items('a list of links, such as [[a, b], [b, c]]') ?? [];
  const connections = listed.map((entry) => readConnection(entry, routers));
  const links = linksOf(connections, names.length);
  const slotAt = portCounter(names.length, 0);
  const slots = boundedList(fields.endpoints, 'endpoints', "a list of each node's router").map(
    (entry) => slotAt(routers.numberOf(entry)),
  );

  const widest = highestPort(links.flatMap(({ from, to }) => [from, to]));
  const fullest = highestPort(slots);
  const [linkPorts, endpointPorts] = [widest.port, fullest.port + 1];
  if (linkPorts + endpointPorts > LIMITS.ports) {
    throw entries[(linkPorts > endpointPorts ? widest : fullest).router].refuse(
      `every router would have ${linkPorts + endpointPorts} ports: ${linkPorts} for the links of ` +
        `${names[widest.router]} and ${endpointPorts} for the endpoints of ` +
        `${names[fullest.router]}. The limit is ${LIMITS.ports}.`,
    );
  }
  const gap = separated({ routers: names.length, links }, indices(names.length));
  if (gap) {
    const [from, to] = gap.map((router) => names[router]);
    throw entries[Math.max(...gap)].refuse(`no links lead from router ${from} to router ${to}.`);
  }

  return {
    family: 'custom',
    description: `${slots.length}-node custom network`,
    routers: names.length,
    routerNames: names,
    ports: [
      ...portsNamed('endpoint', ['local']),
      ...portsNamed('link', numbered('link', linkPorts)),
      ...portsNamed('endpoint', numbered('local', endpointPorts).slice(1)),
    ],
    links,
    nodes: slots.map(({ router, port }) => ({
      router,
      port: port ? linkPorts + port : LOCAL_PORT,
    })),
    position: soleDigit('id', names.length),
    address: soleDigit('node', slots.length),
    deadRouters: [],
    deadNodes: [],
  };
}

export function custom(options: OptionReader): Topology {
  const file = options.read(TOPOLOGY_FILE);
  if (file !== undefined) return readTopologyFile(file);
  throw options.refuse(TOPOLOGY_FILE, 'is needed: --topology custom reads its routers from it.');
}
