import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { importFiles } from '../../../flows/import/import.ts';
import { fileWith } from '../../support/cli.ts';
import { booksim, named, sideFile } from './support.ts';

const RING = [0, 1, 2, 3, 4].map((n) => `router ${n} node ${n} router ${(n + 1) % 5}\n`).join('');

test('a latency becomes stages in the direction that is written', async () => {
  const text = `router 0 node 1 node 2 router 1 3 router 2 2
    Router 2\trouter 0 2 router 3

    node 0 router 3`;
  expect(parse(sideFile(await booksim(text), 'topology-file'))).toEqual({
    version: 1,
    routers: [0, 1, 2, 3],
    endpoints: [3, 0, 0],
    links: [
      { from: 0, to: 1, 'one-way': true, stages: 2 },
      { from: 0, to: 2, stages: 1 },
      { from: 1, to: 0, 'one-way': true },
      [2, 3],
    ],
  });
});

test("a configuration finds its listing beside it, and adds its router's cycles to each link", async () => {
  const file = fileWith('topology = anynet; routing_function = min; network_file = net;', 'a.cfg');
  writeFileSync(join(file, '../net'), 'router 0 node 0 router 1\nrouter 1 node 1');
  const imported = await importFiles('booksim', { inputs: [file, 'st_final_delay=3'] });
  expect(parse(sideFile(imported, 'topology-file')).links).toEqual([{ from: 0, to: 1, stages: 2 }]);
});

test('routes are those of least latency, and of equal ones those through the lower router', async () => {
  const text = 'router 0 node 0 router 3 5 router 2 router 1\nrouter 3 node 1 router 2 router 1';
  const imported = await booksim(text);
  const { routes } = parse(sideFile(imported, 'routing-table'));
  expect([routes[0], routes[3]]).toEqual([{ 1: 1 }, { 0: 0 }]);
  expect(named(imported, 'approximated')).not.toContain('routing_function');
});

test('routes that can deadlock are replaced and named, unless the user allows them', async () => {
  const safe = await booksim(RING);
  expect([safe.config.routing, sideFile(safe, 'routing-table')]).toEqual(['up-down', undefined]);
  expect(named(safe, 'approximated')).toContain('routing_function');
  const kept = await booksim(RING, { allowsDeadlock: true });
  expect(kept.config).toMatchObject({ routing: 'table', 'allow-deadlock': true });
});

test('a lone router is a network', async () => {
  expect(parse(sideFile(await booksim('router 0 node 0 node 1'), 'topology-file')).links).toEqual(
    [],
  );
});

test.each([
  ['router 0 node 0 4', /latency of node 0 = 4 \(.*a\.cfg:1\)/],
  ['router 0 node 0\nrouter 1 router 0 18', /latency from router 1 to 0 = 18 \(.*a\.cfg:2\)/],
  ['My network\nrouter 0 node 0', 'a.cfg:1: expected router or node, not My.'],
  ['router 0 node', "a.cfg:1: expected the node's number"],
  ['router 0 node 0 router 1 1,5', 'a.cfg:1: expected a latency of 1 or more whole cycles'],
  ['router 0 node 0\nrouter 1 node 0', 'a.cfg:2: node 0 is on router 0 already.'],
  ['node 0 node 1', 'a.cfg:1: node 0 is linked to a node'],
  ['router 0 node 0 router 0', 'a.cfg:1: router 0 is linked to itself.'],
  ['router 0 node 0\nrouter 0 node 2', 'a.cfg:2: there is a node 2, but no node 1'],
  ['router 0 node 0\nrouter 1 node 1', 'a.cfg:2: no links lead from router 0 to router 1.'],
  ['router 0 router 1', 'has no nodes'],
  ['topology = anynet; routing_function = min; network_file = gone;', 'gone is neither in'],
])('%j is refused', async (text, message) => {
  await expect(booksim(text)).rejects.toThrow(message);
});
