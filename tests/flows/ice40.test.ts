import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { boundaryOf, synthesize, synthesizeSource } from '../../flows/synth/synthesize.ts';
import { concat, defineModule, not, writeVerilog } from '../../hdl/index.ts';
import { designOf, nocgen, pathWith, scratch } from '../support/cli.ts';

const ARBITER = 'synth arbiter --inputs 8 --target ice40';

const measure = async (args, options) => synthesize(await designOf(args), 'ice40', options);

function measureWires(width, outputOf) {
  const circuit = defineModule('wires', '', (io) => io.output('q', outputOf(io.input('d', width))));
  const verilog = writeVerilog(circuit, 'wires', '');
  const source = { verilog, top: 'wires', boundary: boundaryOf(circuit) };
  return synthesizeSource(source, 'ice40', { device: 'hx1k' });
}

test("the counts are the design's own, and the frequency is the routed one", async () => {
  const counted = await measure('arbiter --inputs 8', { countsOnly: true });
  const routed = await measure('arbiter --inputs 8', { device: 'hx1k' });
  const { luts, flops, cells } = counted;
  expect(counted).toMatchObject({ periodNs: null, device: null, clocks: [] });
  expect(routed).toMatchObject({ luts, flops, cells, unrouted: null });
  expect(routed.device).toMatchObject({
    name: 'hx1k',
    fits: true,
    logicCells: { available: 1280 },
  });
  expect(routed.device.logicCells.used).toBeGreaterThan(luts);
  expect(routed.frequencyMHz).toBeGreaterThan(100);
  expect(routed.frequencyMHz).toBeLessThan(300);
  expect(routed.periodNs * routed.frequencyMHz).toBeCloseTo(1000, 0);

  const slower = await measure('arbiter --inputs 8', { device: 'up5k' });
  expect(slower.periodNs).toBeGreaterThan(1.5 * routed.periodNs);
});

test('a design with more ports than pins keeps its logic, and the harness is not slow', async () => {
  // Equal outputs would cancel in a harness that was synthesized with the design.
  const result = await measureWires(100, (input) => concat([not(input), not(input)]));
  expect(result).toMatchObject({ luts: 100, flops: 0, device: { fits: true } });
  expect(result.device.logicCells.used).toBeGreaterThanOrEqual(100 + 100 + 200);
  expect(result.frequencyMHz).toBeGreaterThan(250);
});

test('a design that does not fit says so, and keeps its counts', async () => {
  const result = await measureWires(700, not);
  expect(result).toMatchObject({ luts: 700, periodNs: null, device: { fits: false } });
  expect(result.unrouted).toMatch(/does not fit the hx1k: it needs 14\d\d logic cells of 1280/);
});

test('the bundled Yosys feeds nextpnr', async () => {
  const env = { PATH: pathWith('nextpnr-ice40') };
  const { stdout, stderr } = await nocgen(`${ARBITER} --device hx1k --seed 2`, { env });
  expect(stderr).toBe('');
  expect(stdout).toMatch(/Device +hx1k: \d+ of 1280 logic cells.*\n +Frequency +\d+\.\d\d MHz/);
});

test('without nextpnr there are counts, and the reason for no frequency', async () => {
  const env = { PATH: pathWith('yosys', 'berkeley-abc', 'yosys-abc') };
  const { exitCode, stdout } = await nocgen(ARBITER, { env });
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/LUTs +[1-9].*Frequency +None.*apt-get install nextpnr-ice40/s);

  const insisted = await nocgen(`${ARBITER} --device up5k`, { env });
  expect(insisted).toMatchObject({ exitCode: 3, stdout: '' });
});

test('a nextpnr that fails is not taken for a design that does not fit', async () => {
  const folder = scratch();
  const broken = '#!/bin/sh\necho "ERROR: no chip database"; exit 1\n';
  writeFileSync(join(folder, 'nextpnr-ice40'), broken, { mode: 0o755 });
  const result = await nocgen(ARBITER, { env: { PATH: `${folder}:${process.env.PATH}` } });
  expect(result).toMatchObject({ exitCode: 3, stdout: '' });
  expect(result.stderr).toContain('no chip database');
});
