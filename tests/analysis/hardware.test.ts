// The checker and the router agree both ways.
import { expect, test } from 'vitest';
import { listCatalog } from '../../design/catalog/index.ts';
import { flood, verdictOn } from '../support/networks.ts';

const ON_VERILATOR = ['--rtl', '--simulator', 'verilator'];

test.each([
  '--topology one-way-torus --size 4 --vcs 1',
  '--size 3x3 --routing minimal-adaptive --vcs 1',
])('%s, forced through, hangs in Verilator', async (flags) => {
  expect(verdictOn(flags).verdict).toBe('deadlock');
  const forced = `${flags} --depth 2 --allow-deadlock`;
  const result = await flood(forced, { frames: 400, more: ON_VERILATOR });
  expect(result).toMatchObject({ stalled: true, drained: false });
});

const EXAMPLES = listCatalog()
  .filter(({ category }) => category === 'topology' || category === 'routing')
  .map(({ example }) => example.slice(1).join(' '));

// Lockstep holds the Verilog of each example to this model.
test.each(EXAMPLES)('%s drains after a flood of long frames', async (flags) => {
  const { packets, sent, drained } = await flood(`${flags} --depth 2`, { frames: 100 });
  expect({ packets, drained }).toEqual({ packets: sent, drained: true });
});
