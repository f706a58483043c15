// What the catalog's examples leave out.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { TOPOLOGIES } from '../../design/catalog/topologies.ts';
import { verilogOf } from '../../generators/verilog.ts';
import { designOf, ROOT } from '../support/cli.ts';
import { lintAndRun } from '../support/lockstep.ts';

const SIZED = Object.keys(TOPOLOGIES).filter((kind) => kind !== 'custom');

test.each(SIZED)('a %s of the default size has all of its routers', async (kind) => {
  const design = await designOf(`network --topology ${kind}`);
  const instances = verilogOf(design).match(/^ {2}noc_network_router router\d+ /gm);
  expect(instances).toHaveLength(design.topology.routers);
});

test.each([
  ['--size', '3', '--concentration', '2', '--link-stages', '2'],
  ['--size', '3x2', '--missing', 'sw', '--routing', 'source', '--vcs', '1'],
  ['--topology', 'butterfly', '--size', '9', '--radix', '3', '--vcs', '1'],
  ['--topology', 'fat-tree', '--size', '8', '--vcs', '1'],
  ['--topology-file', join(ROOT, 'examples/topology.yaml')],
])('%s %s is clean, and matches its model', async (...flags) => {
  await lintAndRun(['network', ...flags, '--width', '8'], { cycles: 300 });
});
