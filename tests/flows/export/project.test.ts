import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseHTML } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { verilogOf } from '../../../generators/verilog.ts';
import { designOf, nocgen, ROOT, scratch } from '../../support/cli.ts';
import { contentsOf, exportOf, make, timingOf } from '../../support/export.ts';

const CLOCKED = 'network --size 2 --vcs 1 --depth 1 --width 2 --clocks 1:cpu --active-low-reset';

function edit(folder, path, change) {
  const file = join(folder, path);
  const text = readFileSync(file, 'utf8');
  expect(change(text)).not.toBe(text);
  writeFileSync(file, change(text));
}

async function expectRun(folder, target, failed, output) {
  expect(await make(folder, target)).toMatchObject({ failed, all: expect.stringMatching(output) });
}

describe('the testbench', () => {
  test.each(['sim-verilator', 'sim-icarus'])('%s passes only the true design', async (target) => {
    const folder = await exportOf('arbiter --cycles 200');
    await expectRun(folder, target, false, /^PASS: noc_arbiter .* 200 cycles$/m);

    const { 'tb/noc_arbiter_tb.hex': vectors } = contentsOf(folder);
    edit(folder, 'tb/noc_arbiter_tb.hex', (text) => text.slice(0, text.length / 2));
    await expectRun(folder, target, true, 'missing or cut short');
    edit(folder, 'tb/noc_arbiter_tb.hex', () => vectors);

    edit(folder, 'rtl/noc_arbiter.v', (text) => text.replace(/(assign grant =)/, "$1 4'h8 ^"));
    await expectRun(folder, target, true, /^FAIL: grant in cycle 1: expected ., but got .$/m);
  });

  test('names the slice of a wide port that differs', async () => {
    const folder = await exportOf('switch --ports 2 --width 100 --cycles 50');
    const flipped = "$1 {1'b1, 199'b0} ^";
    edit(folder, 'rtl/noc_switch.v', (text) => text.replace(/(assign m_axis_tdata =)/, flipped));
    await expectRun(folder, 'sim-icarus', true, /^FAIL: m_axis_tdata\[199:128\] in cycle 1:/m);
  });

  test('runs several clocks, with an asynchronous reset', async () => {
    const folder = await exportOf(`${CLOCKED} --async-reset --cycles 400`);
    await expectRun(folder, 'lint', false, /^$/);
    await expectRun(folder, 'sim-icarus', false, /^PASS: .* steps$/);
  });

  test('is shorter for wide ports', async () => {
    const files = contentsOf(await exportOf('switch --ports 4 --width 4096'));
    expect(files['tb/noc_switch_tb.hex'].length).toBeLessThan(2 ** 22);
  });
});

test('make synthesizes, writes waves, and cleans up all that it made', async () => {
  const folder = await exportOf('arbiter --cycles 50');
  const before = contentsOf(folder);
  await expectRun(folder, 'synth', false, 'Number of cells');
  await make(folder, 'waves');
  expect(contentsOf(folder)['nocgen-build/waves.vcd']).toContain('grant');
  await make(folder, 'clean');
  expect(contentsOf(folder)).toEqual(before);
});

test('the listed files are the Verilog of the design, a module each', async () => {
  const files = contentsOf(await exportOf('router --ports 3 --cycles 50'));
  const listed = files['noc_router.f'].trimEnd().split('\n');
  const whole = verilogOf(await designOf('router --ports 3'));
  expect(listed.map((path) => files[path]).join('\n')).toBe(whole);
  for (const path of listed) {
    expect(files[path].match(/^module \w+/gm)).toEqual([`module ${path.slice(4, -2)}`]);
  }
});

test('the core file names files that exist, and keeps a name that YAML 1.1 would read as true', async () => {
  const files = contentsOf(await exportOf('arbiter --name on --cycles 50'));
  expect(files['on.core']).toMatch(/^CAPI=2:\n/);
  const { name, filesets, targets } = parse(files['on.core'], { version: '1.1' });
  expect([name, targets.default.toplevel, targets.sim.toplevel]).toEqual(['::on:0', 'on', 'on_tb']);
  const named = Object.keys(filesets).flatMap((set) => filesets[set].files);
  const paths = named.map((file) => (typeof file === 'string' ? file : Object.keys(file)[0]));
  expect(paths).toEqual(['rtl/on.v', 'tb/on_tb.v', 'tb/on_tb.hex', 'constraints/on.xdc']);
  expect(Object.keys(files)).toEqual(expect.arrayContaining(paths));
});

test('OpenSTA reads the SDC, and finds every port and register constrained', async () => {
  const folder = await exportOf(`${CLOCKED} --period 8,cpu:2.5 --cycles 50`);
  const log = await timingOf(folder, 'noc_network', [
    'report_clock_properties',
    'report_checks -from [get_ports {s_axis_tdata[1]}] -format end',
    'report_checks -from [get_ports {s_axis_tdata[2]}] -format end',
  ]);
  expect(log).not.toMatch(/error|warning/i);
  const files = contentsOf(folder);
  for (const format of ['sdc', 'xdc']) {
    const forInstances = files[`constraints/noc_network_crossings.${format}`];
    expect(forInstances).not.toContain('create_clock');
    expect(files[`constraints/noc_network.${format}`]).toContain(forInstances);
  }
  expect(log).toMatch(/^clk +8\.00 .*\ncpu_clk +2\.50 /m);
  expect([...log.matchAll(/setup group (\w+)/g)].map(([, clock]) => clock)).toEqual([
    'clk',
    'cpu_clk',
  ]);
});

test('the command in config.yaml makes the same folder, without the original input files', async () => {
  const inputs = scratch();
  const topology = join(inputs, '<b> "x".yaml');
  copyFileSync(join(ROOT, 'examples/topology.yaml'), topology);
  const design = ['network', '--topology', 'custom', '--topology-file', topology, '--vcs', '1'];
  const folder = await exportOf([...design, '--period', '4', '--cycles', '60', '--seed', '7']);
  const before = contentsOf(folder);
  rmSync(topology);
  rmSync(join(folder, 'rtl'), { recursive: true });

  const [, command] = /^# +nocgen (.*)$/m.exec(before['config.yaml']);
  expect(await nocgen(command, { cwd: folder })).toMatchObject({ exitCode: 0 });
  expect(contentsOf(folder)).toEqual(before);
  expect(JSON.stringify(before)).not.toContain(inputs);
});

describe('the data sheet', () => {
  async function sheetOf(args) {
    const { document } = parseHTML(contentsOf(await exportOf(args))['datasheet.html']);
    const rowsOf = (id) =>
      [...document.querySelectorAll(`#${id} tbody tr`)].map((row) =>
        [...row.children].map((cell) => cell.textContent),
      );
    return { document, rowsOf };
  }

  test('draws a mesh, and gives its addresses and a latency of 2H + 3', async () => {
    const { document, rowsOf } = await sheetOf('network --size 3x2 --width 8 --cycles 50');
    expect(document.querySelectorAll('svg .node')).toHaveLength(6);
    expect(document.querySelectorAll('svg .edge')).toHaveLength(7);
    expect(rowsOf('address-map')[4]).toEqual(['4', '4', '(1,1)', 'tvalid[4], tdata[39:32]']);
    expect(rowsOf('latency').map((row) => row.slice(2).join())).toEqual([
      '0,3',
      '1,5',
      '2,7',
      '3,9',
    ]);
    expect(rowsOf('flit').at(-1)).toEqual(['[7:0]', 'data', 'payload']);
  });

  test("gives an interconnect's addresses, and a round trip of 4H + 8 for a read", async () => {
    const ports = '--managers cpu --subordinates ram:base=2G:size=1G,rom:base=0:size=4K:clock=io';
    const { document, rowsOf } = await sheetOf(`axi ${ports} --size 2 --period io:4 --cycles 50`);
    expect(document.querySelector('svg .node').textContent).toMatch(/s_axi_cpu\s+m_axi_ram/);
    expect(rowsOf('address-map')).toEqual([
      ['0x0000_0000', '0x0000_0fff', '4K', 'rom'],
      ['0x8000_0000', '0xbfff_ffff', '1G', 'ram'],
    ]);
    expect(rowsOf('latency').map(String)).toEqual(['cpu,ram,8,9', 'cpu,rom,12,13']);
    expect(rowsOf('clocks').map(String)).toEqual(['clk,rst,10,100', 'io_clk,io_rst,4,250']);
  });
});

describe('the command', () => {
  test("writes to rtl-out/NAME, and refuses to overwrite the user's file", async () => {
    const cwd = scratch();
    const { stdout } = await nocgen('export arbiter --name a --json', { cwd });
    expect(JSON.parse(stdout)).toMatchObject({ top: 'a', folder: 'rtl-out/a', removed: [] });
    writeFileSync(join(cwd, 'rtl-out/a/Makefile'), 'mine');
    expect(await nocgen('export arbiter --name a', { cwd })).toMatchObject({
      exitCode: 2,
      stdout: '',
      stderr: expect.stringContaining('Makefile was edited'),
    });
  });

  test.each([
    ['arbiter --period 0', '--period 0 is not valid'],
    ['arbiter --period 2,5', 'gives clk two periods'],
    [`${CLOCKED} --period gpu:2`, 'a number alone for clk, or cpu before a colon'],
    ['switch --width 4096 --cycles 1e6', 'MB of vectors: use at most'],
  ])('refuses %s', async (args, message) => {
    const folder = join(scratch(), 'out');
    await expect(exportOf(args, folder)).rejects.toThrow(message);
    expect(existsSync(folder)).toBe(false);
  });
});
