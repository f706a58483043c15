import { expect, test } from 'vitest';
import { verilogOf } from '../../generators/verilog.ts';
import { generate } from '../../index.ts';
import { designOf, fileWith } from '../support/cli.ts';
import { lockstep, verdictOf } from '../support/lockstep.ts';
import { play } from '../support/play.ts';
import { reported } from '../support/simulate.ts';

const BOTH = '--async-reset --active-low-reset';

test.each([
  'arbiter --active-low-reset',
  'routing --active-low-reset',
  `allocator --ports 3 ${BOTH}`,
  `switch --ports 2 --width 4 ${BOTH}`,
  `router --ports 3 --width 4 --memory bram ${BOTH}`,
])('%s matches its model', (args) => lockstep(args, { cycles: 200 }));

test.each([
  ['an asynchronous reset acts before any edge', ' --async-reset', [0b01, 0b01, 0b01]],
  ['a synchronous reset waits for the edge', '', [0b01, 0b10, 0b01]],
])('%s', async (_claim, flags, expected) => {
  const grants = [];
  await play(await designOf(`arbiter --inputs 2${flags}`), 3, {
    drive(pins, cycle) {
      pins.pin('req').value = 0b11;
      pins.pin('advance').value = Number(cycle === 0);
      pins.pin('rst').value = Number(cycle === 1);
    },
    watch: (pins) => void grants.push(pins.pin('grant').value),
  });
  expect(grants).toEqual(expected);
});

test.each([
  ['arbiter', 'arbiter --async-reset', 'icarus'],
  ['arbiter --async-reset', 'arbiter', 'icarus'],
  ['arbiter --async-reset', 'arbiter', 'verilator'],
])('the model of %s fails the Verilog of %s under %s', async (args, other, simulator) => {
  const verilog = verilogOf(await designOf(other));
  const { mismatch } = await verdictOf(args, { simulator, edit: () => verilog });
  expect(mismatch).toMatchObject({ port: 'grant', check: 'model' });
});

test('under Verilator too, an asynchronous reset acts before any edge', () =>
  lockstep(`arbiter ${BOTH}`, { simulator: 'verilator' }));

test.each([
  ['verify', '--simulator icarus --cycles 200', ({ passed }) => passed],
  ['prove', '--bound 8', ({ properties }) => properties.every(({ status }) => status !== 'failed')],
])('%s --rtl minds the polarity of a reset', async (command, flags, hasPassed) => {
  const file = fileWith(generate('arbiter', { name: 'mine', inputs: 2 }), 'mine.v');
  const args = `${command} arbiter --inputs 2 ${BOTH} ${flags} --top mine --port-map`;
  expect(hasPassed(await reported(args, 'rst_n=~rst', '--rtl', file))).toBe(true);
  expect(hasPassed(await reported(args, 'rst_n=rst', '--rtl', file))).toBe(false);
});

test("a user's rst_n needs no map with --active-low-reset", async () => {
  const settings = { name: 'mine', inputs: 2, 'active-low-reset': true };
  const file = fileWith(generate('arbiter', settings), 'mine.v');
  const args = 'prove arbiter --inputs 2 --active-low-reset --top mine --rtl';
  const { properties } = await reported(args, file);
  expect(new Set(properties.map(({ status }) => status))).toEqual(new Set(['proved']));
});

test('sim --rtl equals the model with these resets and every stream option', async () => {
  const args = `sim --size 2x1 --width 8 --tkeep --tuser 2 --named-ports ${BOTH} --rate 0.5 --warmup 20 --cycles 150`;
  expect(await reported(`${args} --rtl --simulator icarus`)).toEqual(await reported(args));
});
