import { expect, test } from 'vitest';
import { resolveDesign } from '../../../design/design.ts';
import { verilogOf } from '../../../generators/verilog.ts';
import { lint } from '../../support/lint.ts';

const SMALL = { size: '2x1', vcs: 1, depth: 2, width: 8 };
const BOTH = { 'async-reset': true, 'active-low-reset': true };
const STREAMS = { tkeep: true, tuser: 3, 'named-ports': true };

test.each([
  ['arbiter', { 'async-reset': true }],
  ['routing', { size: '2x2', 'active-low-reset': true }],
  ['switch', { ports: 2, width: 4, ...BOTH }],
  ['network', { ...SMALL, tkeep: true, tuser: 1, clocks: '1:cpu' }],
  ['network', { ...SMALL, ...BOTH, ...STREAMS, memory: 'bram', clocks: '0:cpu,1:video' }],
])('%s %j is silent under all three linters', async (block, settings) => {
  const design = resolveDesign(block, settings);
  expect(await lint(verilogOf(design), design.name)).toBe('');
});
