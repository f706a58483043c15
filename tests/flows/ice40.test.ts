import { expect, test } from 'vitest';
import { boundaryOf, synthesizeSource } from '../../flows/synth/synthesize.ts';
import { concat, defineModule, not, writeVerilog } from '../../hdl/index.ts';
import { awkwardUser } from '../support/awkward.ts';
import { nocgen, pathWith } from '../support/cli.ts';

const ARBITER = 'synth arbiter --inputs 8 --target ice40';

function measureWires(width, outputOf) {
  const circuit = defineModule('wires', '', (io) => io.output('q', outputOf(io.input('d', width))));
  const verilog = writeVerilog(circuit, 'wires', '');
  const source = { verilog, top: 'wires', boundary: boundaryOf(circuit) };
  return synthesizeSource(source, 'ice40', { device: 'hx1k' });
}

test("nextpnr adds a frequency to the counts, which stay the design's own", async () => {
  const env = { PATH: pathWith('yosys', 'berkeley-abc', 'yosys-abc') };
  const counted = await nocgen(`${ARBITER} --json`, { env });
  const { luts, flops, cells, ...routing } = JSON.parse(counted.stdout);
  expect(routing).toMatchObject({ periodNs: null, device: null, clocks: [] });
  expect(routing.unrouted).toContain('apt-get install nextpnr-ice40');

  const { stdout } = await nocgen(`${ARBITER} --device hx1k --json`, awkwardUser());
  const routed = JSON.parse(stdout);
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
});

test('a fixed arbiter keeps its tree, so it is no slower than a round-robin one', async () => {
  const [fixed, rotating] = await Promise.all(
    ['fixed', 'round-robin'].map(async (kind) => {
      const { stdout } = await nocgen(
        `synth arbiter --kind ${kind} --inputs 64 --target ice40 --json`,
      );
      return JSON.parse(stdout).frequencyMHz;
    }),
  );
  expect(fixed).toBeGreaterThan(rotating);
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

test('--device cannot do without nextpnr', async () => {
  const result = await nocgen(`${ARBITER} --device up5k`, { env: { PATH: pathWith() } });
  expect(result).toMatchObject({ exitCode: 3, stdout: '' });
  expect(result.stderr).toContain('apt-get install nextpnr-ice40');
});
