import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { PIPELINES } from '../../design/catalog/pipelines.ts';
import { synthesize } from '../../flows/synth/synthesize.ts';
import { FPGAS, ICE40_DEVICES } from '../../flows/synth/targets.ts';
import { verilogOf } from '../../generators/verilog.ts';
import { awkwardUser } from '../support/awkward.ts';
import { designOf, fileWith, nocgen, pathWith, scratch } from '../support/cli.ts';
import { exampleProject } from '../support/ice40-example.ts';
import { lockstep } from '../support/lockstep.ts';
import { reported } from '../support/simulate.ts';

const ARBITER = 'synth arbiter --inputs 8 --target ice40';

const measure = async (args, target, options?) => synthesize(await designOf(args), target, options);

/** Yosys's models of the iCE40's cells. It has none for the other families' block RAMs. */
async function cellModels(cwd) {
  await execa('yosys', ['-p', 'write_file cells.v +/ice40/cells_sim.v'], { cwd });
  return `\`define NO_ICE40_DEFAULT_ASSIGNMENTS\n${readFileSync(join(cwd, 'cells.v'), 'utf8')}`;
}

test.each([
  'router --ports 3 --width 20 --memory bram',
  'router --ports 2 --vcs 3 --depth 1 --width 8 --memory bram',
])('the iCE40 netlist of %s matches the model', async (args) => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'design.v'), verilogOf(await designOf(args)));
  const script = `${FPGAS.ice40.command} -top noc_router; write_verilog -noattr netlist.v`;
  await execa('yosys', ['-q', '-p', script, 'design.v'], { cwd });
  const netlist = readFileSync(join(cwd, 'netlist.v'), 'utf8');
  expect(netlist).toContain('SB_RAM40_4K');
  const models = await cellModels(cwd);
  await lockstep(args, { cycles: 2000, edit: () => models + netlist });
});

test("the example's bitstream, unpacked again, lights the green LED", async () => {
  const { cwd, make } = exampleProject();
  const run = async (tool, args) => (await execa(tool, args.split(' '), { cwd })).stdout;
  await make('all');
  await run('iceunpack', 'build/self_test.bin chip.asc');
  const chip = await run('icebox_vlog', '-s -d sg48 -p icebreaker.pcf -n self_test chip.asc');
  writeFileSync(join(cwd, 'chip.v'), (await cellModels(cwd)) + chip);
  await run('iverilog', '-s bench -o chip.vvp bench.v chip.v');
  expect(await run('vvp', '-n chip.vvp')).toContain('PASS');
});

const taking = (memory) =>
  Object.keys(PIPELINES).filter((kind) => PIPELINES[kind].memories?.includes(memory) ?? true);

const IN_BLOCK_RAM = [
  ...taking('bram').map((kind) => [`router --ports 3 --depth 3 --pipeline ${kind}`, 3]),
  ['network --size 2x1 --classes 2 --async-reset', 4],
  ['network --size 2x1 --routing duato', 4],
];

test.each(
  ['ice40', 'ecp5', 'xilinx'].flatMap((target) => IN_BLOCK_RAM.map((row) => [target, ...row])),
)('on %s, %s has a block RAM for each of %i ports', async (target, args, ports) => {
  const result = await measure(`${args} --width 8 --memory bram`, target, { countsOnly: true });
  expect(result.blockRams).toBe(ports);
});

test("an AXI interconnect's networks take block RAM too", async () => {
  const ends = {
    managers: [{ name: 'cpu' }],
    subordinates: [{ name: 'ram', base: 0, size: 4096 }],
  };
  const config = fileWith(JSON.stringify({ ...ends, memory: 'bram' }), 'soc.json');
  const { blockRams } = await reported('synth axi --target ecp5 --config', config);
  expect(blockRams).toBeGreaterThan(0);
});

test.each(taking('lutram'))('%s builds --memory lutram from LUTs', async (kind) => {
  const args = `router --ports 3 --width 4 --pipeline ${kind} --memory lutram`;
  expect((await measure(args, 'ecp5')).memoryLuts).toBeGreaterThan(0);
});

test.each(ICE40_DEVICES)('the report for an %s has its use and a frequency', async (device) => {
  const { stdout } = await nocgen(`${ARBITER} --device ${device}`);
  expect(stdout).toMatch(new RegExp(`Device +${device}: \\d+ of \\d+ logic.*\n +Frequency +\\d+`));
});

test('a seed gives the same placement again, and another seed another', async () => {
  const periodFor = async (seed) =>
    (await measure('arbiter --inputs 24', 'ice40', { device: 'hx1k', seed })).periodNs;
  const first = await periodFor(1);
  expect(await periodFor(1)).toBe(first);
  expect(await periodFor(2)).not.toBe(first);
});

test('each clock has a frequency', async () => {
  const args =
    'network --size 2x1 --vcs 1 --depth 1 --width 2 --clocks 0:cpu,1:video --async-reset';
  const { clocks, periodNs } = await measure(args, 'ice40');
  expect(clocks.map(({ name }) => name)).toEqual(['clk', 'cpu_clk', 'video_clk']);
  expect(new Set(clocks.map((clock) => clock.periodNs)).size).toBe(3);
  expect(periodNs).toBe(clocks[0].periodNs);
});

test('the bundled Yosys infers block RAM, and feeds nextpnr', async () => {
  const user = awkwardUser({ PATH: pathWith('nextpnr-ice40') });
  const router = 'router --ports 2 --vcs 1 --width 8 --memory bram';
  const { stdout, stderr } = await nocgen(`synth ${router} --target ice40 --device hx1k`, user);
  expect(stderr).toBe('');
  expect(stdout).toMatch(/2 of 16 block RAMs\n +Frequency +\d+\.\d\d MHz/);
});

test('a nextpnr that fails is not taken for a design that does not fit', async () => {
  const folder = scratch();
  const broken = '#!/bin/sh\necho "ERROR: no chip database"; exit 1\n';
  writeFileSync(join(folder, 'nextpnr-ice40'), broken, { mode: 0o755 });
  const result = await nocgen(ARBITER, { env: { PATH: `${folder}:${process.env.PATH}` } });
  expect(result).toMatchObject({ exitCode: 3, stdout: '' });
  expect(result.stderr).toContain('no chip database');
});
