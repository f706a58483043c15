import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { judge } from '../../../analysis/deadlock/verdict.ts';
import { resolveDesign } from '../../../design/design.ts';
import { InputError } from '../../../design/errors.ts';
import { fileWith, nocgen, ROOT, scratch } from '../../support/cli.ts';

const LINE = "[{ port: head.sign('x') > 0 ? 'east' : 'west' }]";

function resolving(source, name = 'mine.ts', settings = {}) {
  const routing = fileWith(source, name);
  return () => resolveDesign('network', { size: '4', routing, ...settings });
}

const withRoute = (body, facts = '') =>
  `export default { name: 'mine', ${facts} route(head) { ${body} } };`;
const at = (router, destination, what) =>
  withRoute(
    `if (head.router === ${router} && head.destination === ${destination}) ${what}; return ${LINE};`,
  );

test.each([
  [at(2, 0, "throw new Error('lost')"), 'mine fails at router 2 for destination 0: lost.'],
  [
    at(1, 3, "return [{ port: 'north' }]"),
    'router 1 for destination 3: there is no port north; the ports are local, east and west',
  ],
  [
    at(3, 1, "return [{ port: 'east' }]"),
    'router 3 for destination 1: no link leaves by port east',
  ],
  [
    at(2, 3, "return [{ port: 'west' }]"),
    'router 0 for destination 3: from there the packet never arrives',
  ],
  [at(1, 2, 'return []'), 'router 1 for destination 2: it offers no way on'],
  [at(1, 2, 'return'), 'it returns undefined; expected a list'],
  [at(1, 2, "return [{ port: 'local' }]"), 'takes the endpoint port local before it has arrived'],
  [at(1, 2, "return [{ port: 'east', vcs: [2] }]"), 'the VC 2; expected 0 to 1'],
  [at(1, 2, "return [{ port: 'east', vc: 0 }]"), 'a candidate has vc; expected port, vcs'],
  [at(1, 2, "return [{ port: 'east', state: 1 }]"), 'the state 1; expected 0 to 0'],
  [at(1, 2, "return [{ port: 'east' }, { port: 1, vcs: [0] }]"), 'a VC of port east twice'],
  [withRoute("head.sign('q')"), 'there is no dimension q'],
  [
    `let n = 0; ${withRoute(`if (n++ % 2) head.inVc; else head.far('x'); return ${LINE};`)}`,
    'it is not pure',
  ],
  [withRoute('', 'minVcs: 0,'), "mine.ts: the algorithm's minVcs is 0; expected a whole number"],
  [withRoute('', 'minvcs: 2,'), 'unknown key minvcs'],
  [withRoute('', "topologies: ['torus'],"), 'mine serves a torus, not a 4-router mesh'],
  [
    withRoute('', "config: [{ name: 'a', width: 1, valueAt: (r) => r }],"),
    'config field a at router 2 is 2',
  ],
  ['export const route = 1;', 'it has no default export'],
  ['', 'it has no default export'],
  ['export default {\n  name: ;', /mine\.ts.*:2:/],
  ["import './absent.ts'; export default {};", "Cannot find module './absent.ts'"],
])('%s is refused', (source, message) => {
  const resolve = resolving(source);
  expect(resolve).toThrow(message);
  expect(resolve).toThrow(InputError);
});

test('too few VCs is an error that names the number, and the default rises to it', () => {
  const source = withRoute(`return ${LINE};`, 'minVcs: 3,');
  expect(resolving(source)().router.vcs).toBe(3);
  expect(resolving(source, 'mine.ts', { vcs: 2 })).toThrow(
    '--vcs 2 is too few: mine routing needs 3 VCs',
  );
});

test.each([
  ['MINE.TS', withRoute(`const sign: number = 0; return ${LINE};`)],
  ['mine.mjs', withRoute(`return ${LINE};`)],
  ['mine.cjs', `module.exports = { name: 'mine', route: (head) => ${LINE} };`],
  [
    'mine.ts',
    `export default (network: { routers: number }) => ({ name: network.routers === 4 ? 'mine' : '', route: (head) => ${LINE} });`,
  ],
  ['my routing.ts', Buffer.from(`\ufeff${withRoute(`\r\nreturn ${LINE};`)}`, 'utf16le')],
])('%s loads', (name, source) => {
  expect(resolving(source, name)().router.routing.name).toBe('mine');
});

test('a configuration names its routing file relative to itself', async () => {
  const cwd = scratch();
  mkdirSync(join(cwd, 'noc'));
  copyFileSync(join(ROOT, 'examples/my-routing.ts'), join(cwd, 'noc/my-routing.ts'));
  writeFileSync(join(cwd, 'noc/noc.yaml'), 'size: 2x2\nrouting: my-routing.ts\n');
  const { exitCode, stdout, stderr } = await nocgen('network --config noc/noc.yaml', { cwd });
  expect(stderr).toContain('frames may overtake');
  expect(stdout).toContain('2x2 mesh with my-routing routing');
  expect(exitCode).toBe(0);
});

test('the example is free of deadlock, and is not without its escape', () => {
  const source = readFileSync(join(ROOT, 'examples/my-routing.ts'), 'utf8');
  const verdictOn = (text) => judge(resolving(text, 'mine.ts', { size: '3x3' })()).verdict;
  expect(verdictOn(source)).toBe('free');
  expect(
    verdictOn(
      source.replace(/return \[\.\.\.adaptive.*/, 'return useful.map((port) => ({ port }));'),
    ),
  ).toBe('deadlock');
});
