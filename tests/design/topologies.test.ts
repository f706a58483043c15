import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { resolveDesign } from '../../design/design.ts';
import { distancesFrom, neighbours } from '../../design/topologies/graph.ts';
import { fileWith, ROOT } from '../support/cli.ts';
import { network, verdictOn } from '../support/networks.ts';

function diameterOf(topology) {
  const next = neighbours(topology, 'to');
  const attached = [...new Set(topology.nodes.map(({ router }) => router))];
  const farthest = (from) => Math.max(...attached.map((to) => distancesFrom(from, next)[to]));
  return Math.max(...attached.map(farthest));
}

test.each([
  // Nodes, routers, ports, one-way links, diameter and the default VCs.
  ['mesh --size 4x3x2', 24, 24, 7, 92, 6, 2],
  ['mesh --size 2x2x2x2', 16, 16, 9, 64, 4, 2],
  ['mesh --size 3x2 --concentration 3', 18, 6, 7, 14, 3, 2],
  ['ring', 8, 8, 3, 16, 4, 2],
  ['torus --size 5x4', 20, 20, 5, 80, 4, 2],
  ['one-way-torus --size 4x3', 12, 12, 3, 24, 5, 2],
  ['hypercube', 16, 16, 5, 64, 4, 2],
  ['ccc', 24, 24, 3, 48, 7, 3],
  ['shuffle-exchange', 16, 16, 3, 32, 7, 4],
  ['de-bruijn', 16, 16, 3, 30, 4, 3],
  ['star-graph', 24, 24, 4, 72, 4, 3],
  ['fat-tree', 16, 32, 6, 96, 6, 2],
  ['fat-tree --radix 4', 16, 8, 12, 32, 2, 2],
  ['butterfly', 16, 24, 4, 48, 3, 2],
  ['flattened-butterfly --size 4x3', 12, 12, 6, 60, 2, 2],
])('the shape of %s', (flags, ...expected) => {
  const { topology, router } = network(`--topology ${flags}`);
  const { nodes, routers, ports, links } = topology;
  const shape = [nodes.length, routers, ports.length, links.length, diameterOf(topology)];
  expect([...shape, router.vcs]).toEqual(expected);
  for (const end of ['from', 'to']) {
    const used = [...nodes, ...links.map((link) => link[end])];
    expect(new Set(used.map(({ router, port }) => `${router}.${port}`)).size).toBe(used.length);
  }
  expect(verdictOn(`--topology ${flags}`).verdict).toBe('free');
});

test.each(['mesh', 'ring', 'torus', 'one-way-torus', 'flattened-butterfly'])(
  'a %s may have one router, or two',
  (kind) => {
    for (const flags of ['--size 1', '--size 1x2', '--size 1 --concentration 3']) {
      expect(verdictOn(`--topology ${kind} ${flags} --vcs 1`).verdict).toBe('free');
    }
  },
);

test('missing routers leave the other numbers as they were', () => {
  const { topology, config } = network('--size 4x3 --missing NE:2x1,sw,6 --concentration 2');
  expect(topology.deadRouters).toEqual([0, 6, 10, 11]);
  expect(topology.deadNodes).toEqual([0, 6, 10, 11, 12, 18, 22, 23]);
  expect(config.routing).toBe('up-down');
});

test.each([
  ['--topology hypercube --size 12', /--size 12 does not suit a hypercube, which has 2, 4, 8,/],
  ['--topology ccc --size 16', /8, 24, 64, 160, 384, 896 or 2048 nodes/],
  ['--topology fat-tree --size 8 --radix 4', /16, 64, 256, 1024 or 4096 nodes/],
  ['--topology fat-tree --size 1024', /needs 5120 routers; the limit is 4096/],
  ['--topology fat-tree --radix 11', /--radix 11 needs routers of 33 ports/],
  ['--topology flattened-butterfly --size 4096', /needs routers of 4096 ports/],
  ['--topology torus --size 65x64', /4160 nodes; the limit is 4096/],
  ['--size 64x64 --concentration 2', /gives 8192 nodes/],
  ['--size 2x2 --concentration 29', /needs routers of 33 ports/],
  ['--size 3x3 --missing 1,3', /cuts router \(0,0\) off from router \(2,0\)/],
  ['--size 3x3 --missing ne:3x1', /at most 2x2/],
  ['--size 3x3 --missing 9', /the last is 8/],
  ['--size 8 --missing ne', /needs a 2D mesh/],
  ['--topology torus --missing ne', /would have no effect/],
  ['--size 1 --link-stages 1', /would have no effect/],
  ['--topology custom', /--topology-file or --links is needed/],
  ['--links 0-1,2-3', /no links lead from router 0 to router 2/],
  ['--links 0-1 --size 4', /--size 4 would have no effect/],
])('%s is refused', (flags, message) => {
  expect(() => network(flags)).toThrow(message);
});

describe('a topology file', () => {
  const SAMPLE = readFileSync(join(ROOT, 'examples/topology.yaml'), 'utf8');
  const read = (text, settings = {}) =>
    resolveDesign('network', { 'topology-file': fileWith(text, 'file.yaml'), ...settings })
      .topology;

  test('may give a router two endpoints, or none', () => {
    const { nodes, ports, links } = read(SAMPLE, { 'link-stages': 1 });
    const places = nodes.map(({ router, port }) => `${router} ${ports[port].name}`);
    expect(places).toEqual(['0 local', '0 local1', '2 local', '3 local']);
    expect(links.map(({ stages }) => stages)).toEqual([1, 1, 1, 1, 1, 1, 2, 2]);
  });

  test('may be JSON, with numbers for names and one-way links', () => {
    const links = [{ from: 0, to: 2, 'one-way': true }, [0, 1], [1, 2]];
    const topology = read(
      JSON.stringify({ version: 1, routers: [0, 1, 2], links, endpoints: [0, 2] }),
    );
    expect(neighbours(topology, 'to')).toEqual([[1, 2], [0, 2], [1]]);
  });

  test.each([
    ['version: 1', '', ':3:1: the format\'s version is missing: add "version: 1"'],
    ['version: 1', 'version: 2\nfuture: 1', ':2:10: the version must be 1,'],
    ['links:', 'link:', ':4:1: unknown key link. Did you mean links?'],
    [
      '[hub, io]',
      '[hub, memroy]',
      ':6:11: router memroy is not among the routers. Did you mean memory?',
    ],
    ['[hub, io]', '[hub, hub]', ':6:5: this link joins router hub to itself'],
    ['[hub, io]', '[hub]', ':6:5: expected a link: two routers'],
    ['[hub, io]', '[hub, io', /file.yaml:7:\d+: /],
    ['stages: 2', 'stages: -1', ':8:38: stages must be a whole number from 0 to 16, not -1'],
    ['memory, io]\n', 'memory, io, hub]\n', ':3:33: router hub is listed twice'],
    ['memory, io]\n', 'memory, io, "a b"]\n', 'a router must be a name of up to 64'],
    ['  - [cpu, hub]\n', '', ':3:16: no links lead from router cpu to router hub'],
    [
      '[cpu, hub]',
      '{from: cpu, to: hub, one-way: yes}',
      'no links lead from router hub to router cpu',
    ],
    ['[cpu, cpu, memory, io]', '[]', 'there are 0 endpoints; expected 1 to 4096'],
    ['[cpu, cpu,', `[${'cpu, '.repeat(30)}`, ':3:11: every router would have 33 ports'],
    [SAMPLE, '', ':1:1: expected keys with values'],
  ])('is refused with %j changed to %j', (before, after, message) => {
    expect(() => read(SAMPLE.replace(before, after))).toThrow(message);
  });
});
