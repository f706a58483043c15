// What the catalog's examples leave out.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { verilogOf } from '../../generators/verilog.ts';
import { designOf, ROOT } from '../support/cli.ts';
import { lint } from '../support/lint.ts';
import { lockstep } from '../support/lockstep.ts';

test.each([
  ['--size', '3', '--concentration', '2', '--link-stages', '2'],
  ['--size', '3x2', '--missing', 'sw', '--routing', 'source', '--vcs', '1'],
  ['--topology', 'butterfly', '--size', '9', '--radix', '3', '--vcs', '1'],
  ['--topology-file', join(ROOT, 'examples/topology.yaml')],
])('%s %s is clean, and matches its model', async (...flags) => {
  const args = ['network', ...flags, '--width', '8'];
  expect(await lint(verilogOf(await designOf(args)), 'noc_network')).toBe('');
  await lockstep(args, { cycles: 300 });
});
