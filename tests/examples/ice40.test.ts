import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exampleProject } from '../support/ice40-example.ts';
import { misread } from '../support/plant.ts';

const UP5K_BITSTREAM_BYTES = 104_090;

test('the self-test lights the green LED, and becomes a bitstream that meets its clock', async () => {
  const { cwd, make } = exampleProject();
  expect(await make('sim')).toMatchObject({ exitCode: 0, all: 'PASS: the green LED is lit' });
  expect(await make('all')).toMatchObject({ exitCode: 0, all: '' });
  expect(readFileSync(join(cwd, 'build/self_test.bin'))).toHaveLength(UP5K_BITSTREAM_BYTES);
  const log = readFileSync(join(cwd, 'build/nextpnr.log'), 'utf8');
  expect(log).toMatch(/ICESTORM_RAM: +12\/.*PASS at 12.00 MHz/s);
});

test.each([
  ['a stuck bit', 's_axis_tdata', "s_axis_tdata | 32'h00800000"],
  ['a wrong destination', 's_axis_tdest', "s_axis_tdest ^ 8'h04"],
  ['a silent node', 's_axis_tvalid', "s_axis_tvalid & 4'b0111"],
])('%s lights the red LED instead', async (_, pin, expression) => {
  const { make } = exampleProject(misread('noc_network', pin, expression));
  const { failed, all } = await make('sim');
  expect(all).toContain('FAIL: green is 0 and red is 1');
  expect(failed).toBe(true);
});
