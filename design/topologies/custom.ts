// A topology that the user spells out. docs/topologies.md gives the file's format.
import { LIMITS } from '../limits.ts';
import { indices } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import { flag, list, type Option, path, text } from '../options/types.ts';
import { suggestion } from '../text.ts';
import { type FileValue, readVersionedFile } from '../yaml-file.ts';
import { type Connection, irregular } from './irregular.ts';
import { LINK_STAGES } from './size.ts';
import type { Topology } from './topology.ts';

const FORMAT_VERSION = 1;

export const TOPOLOGY_FILE: Option<string> = {
  name: 'topology-file',
  summary: 'A YAML or JSON file of routers, links and endpoints',
  type: path,
};

export const LINKS: Option<readonly string[]> = {
  name: 'links',
  summary: 'In place of a file: two-way links, such as 0-1,1-2, with node N at router N',
  type: list(text('two router numbers joined by -', (link) => /^\d+-\d+$/.test(link))),
  applies: 'to a custom topology that has no --topology-file',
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

function fromFile(file: string): Topology {
  const root = readVersionedFile(file, FORMAT_VERSION);
  const fields = root.fields(['version', 'routers', 'endpoints'], ['links']);
  const routers = new Routers(fields.routers);
  const links = fields.links?.items('a list of links, such as [[a, b], [b, c]]') ?? [];
  const endpoints = boundedList(fields.endpoints, 'endpoints', "a list of each node's router");
  return irregular({
    names: routers.names,
    connections: links.map((entry) => readConnection(entry, routers)),
    endpoints: endpoints.map((entry) => routers.numberOf(entry)),
    refuse: (router, problem) => routers.entries[router].refuse(problem),
  });
}

function fromLinks(links: readonly string[], options: OptionReader): Topology {
  const refuse = (problem: string): Error => options.refuse(LINKS, `is not valid: ${problem}`);
  const connections = links.map((link): Connection => {
    const [from, to] = link.split('-').map(Number);
    if (from === to) throw refuse(`${link} joins a router to itself.`);
    return { from, to, oneWay: false };
  });
  const last = connections.reduce((most, { from, to }) => Math.max(most, from, to), 0);
  if (last >= LIMITS.nodes) throw refuse(`routers are numbered from 0 to ${LIMITS.nodes - 1}.`);
  const endpoints = indices(last + 1);
  const names = endpoints.map(String);
  return irregular({ names, connections, endpoints, refuse: (_, problem) => refuse(problem) });
}

export function custom(options: OptionReader): Topology {
  const file = options.read(TOPOLOGY_FILE);
  if (file !== undefined) return fromFile(file);
  const links = options.read(LINKS);
  if (links) return fromLinks(links, options);
  throw options.refuse(TOPOLOGY_FILE, 'or --links is needed for --topology custom.');
}
