import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { requireTool } from '../../flows/tool.ts';
import { AWKWARD } from '../support/awkward.ts';
import { nocgen, scratch } from '../support/cli.ts';

const QUICK = 'verify arbiter --cycles 200 --json';

test('with no simulator installed, the status is 3 and the install command is given', async () => {
  for (const flags of ['', ' --simulator icarus', ' --simulator verilator']) {
    const result = await nocgen(QUICK + flags, { env: { PATH: scratch() } });
    expect(result).toMatchObject({ exitCode: 3, stdout: '' });
    expect(result.stderr).toMatch(/apt-get install (verilator|iverilog)/);
  }
});

test('Icarus is the default where it is the only simulator', async () => {
  const PATH = scratch();
  for (const command of ['iverilog', 'vvp'])
    symlinkSync(requireTool({ command }), join(PATH, command));
  const { stdout } = await nocgen(QUICK, { env: { PATH } });
  expect(JSON.parse(stdout)).toEqual({ passed: true, cycles: 200, simulator: 'icarus', seed: 1 });
});

test('concurrent runs share a cache that is kept by content', async () => {
  const env = { XDG_CACHE_HOME: scratch('nocgen cache ') };
  const run = (flags = '') => nocgen(`${QUICK} --simulator icarus${flags}`, { env });
  const together = await Promise.all([run(), run(), run()]);
  expect(together.map(({ exitCode }) => exitCode)).toEqual([0, 0, 0]);
  expect(readdirSync(join(env.XDG_CACHE_HOME, 'nocgen/builds'))).toHaveLength(1);
  expect(await run(' --seed 9')).toMatchObject({ exitCode: 0, stderr: '' });
  expect((await run(' --inputs 5')).stderr).toContain('Building');
});

test('Verilator builds with an awkward TMPDIR, and without a cache that it can write', async () => {
  const TMPDIR = scratch(AWKWARD);
  const XDG_CACHE_HOME = join(scratch(), 'a file');
  writeFileSync(XDG_CACHE_HOME, '');
  const { stdout, stderr } = await nocgen(QUICK, { env: { TMPDIR, XDG_CACHE_HOME } });
  expect(stderr).toBe('Building noc_arbiter with verilator...');
  expect(JSON.parse(stdout)).toMatchObject({ passed: true, simulator: 'verilator' });
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test.each([
  ['verify arbiter --rate 0.5', 'only to a network'],
  ['verify arbiter --top mine', 'only with --rtl'],
  ['verify arbiter --rtl mine.v', 'needs --top'],
  ['verify arbiter --rtl none.v --top mine', 'cannot read none.v'],
  ['verify arbiter --rtl a.v --top a --port-map clk=~c', 'cannot invert the clock'],
  ['verify arbiter --simulator icarus --cycles 9 --vcd none/a.vcd', 'cannot write none/a.vcd'],
])('%s is refused', async (args, message) => {
  const result = await nocgen(args, { cwd: scratch() });
  expect(result).toMatchObject({
    exitCode: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

const MINE = `\`timescale 1ns/1ps
\`include "size.vh"
module mine (input clock, input rst_n, input [\`TOP:0] req__i, input advance,
             output logic [\`TOP:0] grant, output any);
  logic [\`TOP:0] later;
  pick pick (.among(|(req__i & later) ? req__i & later : req__i), .first(grant));
  assign any = |grant;
  always @(posedge clock or negedge rst_n)
    if (!rst_n) later <= '1;
    else if (\`MOVES && any) begin
      later <= #1 ~(grant | (grant - 1));
      $write("granted");
    end
endmodule
`;
const PICK = `module pick (input [3:0] among, output [3:0] first);
  assign first = among & -among;
endmodule`;
const MAP = 'clk=clock,rst=~rst_n,req=req__i';

describe.each(['icarus', 'verilator'])("a user's own arbiter under %s", (simulator) => {
  function project({ moves = 'advance', pick = PICK } = {}) {
    const cwd = scratch(AWKWARD);
    mkdirSync(join(cwd, 'my rtl'));
    writeFileSync(join(cwd, 'my rtl/size.vh'), `\`define TOP 3\n\`define MOVES ${moves}\n`);
    writeFileSync(join(cwd, 'my rtl/mine.sv'), MINE);
    writeFileSync(join(cwd, 'pick.v'), `\ufeff${pick}`);
    const files = ['--rtl', 'my rtl/mine.sv', 'pick.v', '--simulator', simulator];
    const verify = (flags) => nocgen(['verify', 'arbiter', ...files, ...flags.split(' ')], { cwd });
    return { cwd, verify };
  }

  test('passes, and fails with waves once an included file changes', async () => {
    const flags = `--top mine --port-map ${MAP} --cycles 300 --seed 5 --vcd out.vcd`;
    expect((await project().verify(flags)).stdout).toMatch(/^PASS: mine .* 300 cycles/);

    const { cwd, verify } = project({ moves: '1' });
    const { exitCode, stdout } = await verify(`${flags} --json`);
    const { mismatch, ...verdict } = JSON.parse(stdout);
    expect(exitCode).toBe(1);
    expect(verdict).toEqual({ passed: false, cycles: mismatch.cycle, simulator, seed: 5 });
    const { cycle, expected, actual } = mismatch;
    const named = `cycle ${cycle} .*seed 5.*grant.*expected +${expected}.*actual +${actual}`;
    expect((await verify(flags)).stdout).toMatch(new RegExp(named, 's'));

    const waves = readFileSync(join(cwd, 'out.vcd'), 'utf8');
    expect(waves).toMatch(/\$var \w+ +4 \S+ later/);
    expect(waves.match(/^#\d+$/gm).length).toBeGreaterThan(2 * cycle);
  });

  test.each([
    ['--top mine --port-map clk=clock,rst=~rst_n', /no port req .*nothing would drive .* req__i/s],
    [`--top mine --port-map ${MAP} --inputs 5`, /port grant has 4 bits, and must have 5/],
    [`--top mine --port-map ${MAP},advance=any`, /any is an output, and must be an input/],
    [`--top mine --port-map ${MAP},grnat=any`, /grnat.*Did you mean grant/],
    ['--top yours', /cannot read --top yours/],
  ])('is refused with %s', async (flags, message) => {
    const result = await project().verify(flags);
    expect(result).toMatchObject({
      exitCode: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  test('is refused at the line of a syntax error', async () => {
    const result = await project({ pick: 'module pick;\nwire = ;\nendmodule' }).verify(
      '--top mine',
    );
    expect(result).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('pick.v:2') });
  });
});
