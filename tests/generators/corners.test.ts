import { expect, test } from 'vitest';
import { verilogOf } from '../../generators/verilog.ts';
import { designOf } from '../support/cli.ts';
import { lint } from '../support/lint.ts';

test.each([
  'arbiter --inputs 1',
  'router --ports 2 --vcs 1 --depth 1 --width 1 --hops 1',
  'router --ports 6 --vcs 3 --depth 3 --ordering any',
  'router --ports 7 --depth 9 --size 3x5x2',
  'router --ports 3 --vcs 3 --depth 1 --memory lutram',
  'router --ports 3 --vcs 1 --depth 2 --memory bram',
  'router --ports 3 --vcs 3 --depth 5 --memory bram',
  'network --size 1x1',
  'network --size 1x1 --vcs 1 --depth 1 --width 1',
  'network --size 1x3 --vcs 4 --ordering any',
  'network --size 3x2 --vcs 3 --depth 7 --width 1',
  'network --size 2x1 --name push',
])('%s is silent under all three linters', async (args) => {
  const design = await designOf(args);
  const verilog = verilogOf(design);
  expect(verilog).not.toMatch(/\[-1:|lint_off|`|\binitial\b/);
  expect(await lint(verilog, design.name, { flatten: true })).toBe('');
});
