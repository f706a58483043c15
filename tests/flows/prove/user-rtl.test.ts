import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { generate } from '../../../index.ts';
import { nocgen, scratch } from '../../support/cli.ts';
import { namesWith, notProved, verdictsOn } from '../../support/prove.ts';

function saved(files) {
  const folder = scratch(`it's my "rtl" `);
  return Object.entries(files).map(([name, text]) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  });
}

function verdictsOnMine(args, verilog, portMap = {}) {
  const files = saved({ 'mine.v': verilog });
  return verdictsOn(args, {
    rtl: { files, top: 'mine', portMap: new Map(Object.entries(portMap)) },
  });
}

const arbiter = (settings) => generate('arbiter', { name: 'mine', ...settings });

describe('as round robin, at 8 inputs', () => {
  const ORDER = ['round-robin-order', 'one-round', 'sequential', 'response'];
  // Eq. (6) of Zheng and Yang as printed: its first term is L1 & ~L0, where ~L1 & ~L0 is meant.
  // The root has an equation of its own, which is right.
  function misprinted(inputs) {
    const belowRoot = new RegExp(`(wire go_right_(?!0_${inputs - 1} )\\w+ =\\s+\\()~`, 'g');
    return arbiter({ kind: 'prra', inputs }).replace(belowRoot, '$1');
  }

  test.each([
    ['fixed priority', arbiter({ kind: 'fixed', inputs: 8 })],
    ['ping-pong', arbiter({ kind: 'ping-pong', inputs: 8 })],
    ['PRRA with the misprinted equation', misprinted(8)],
  ])('%s is rejected', async (_, verilog) => {
    const verdicts = await verdictsOnMine('arbiter --inputs 8', verilog);
    expect(namesWith('failed', verdicts)).toEqual(expect.arrayContaining(ORDER));
    expect(verdicts[0].trace.length).toBeLessThanOrEqual(3);
  });

  test('the misprint does not show at 4', async () => {
    expect(misprinted(4)).not.toBe(arbiter({ kind: 'prra', inputs: 4 }));
    expect(notProved(await verdictsOnMine('arbiter --inputs 4', misprinted(4)))).toEqual([]);
  });
});

test('another kind is held to the generated block of that kind', async () => {
  const args = 'arbiter --kind matrix --inputs 3';
  const same = await verdictsOnMine(args, arbiter({ kind: 'matrix', inputs: 3 }));
  expect(namesWith('proved', same)).toContain('equivalence');
  const other = await verdictsOnMine(args, arbiter({ kind: 'round-robin', inputs: 3 }));
  expect(notProved(other)).toEqual(['equivalence']);
});

test('routing logic is held to the generated logic', async () => {
  const mine = generate('routing', { name: 'mine', size: '3x3', routing: 'xy' });
  const against = (routing) => verdictsOnMine(`routing --size 3x3 --routing ${routing}`, mine);
  expect(await against('xy')).toMatchObject([{ name: 'equivalence', status: 'proved' }]);
  expect(await against('west-first')).toMatchObject([{ name: 'equivalence', status: 'failed' }]);
  expect((await nocgen('prove routing')).stderr).toContain('needs --rtl');
});

const TOP = `\`include "size.vh"
module mine (input logic clock, rst_n, used, input logic [\`N-1:0] request,
             output logic [\`N-1:0] grant, output logic [1:0] winner);
  logic [1:0] last;
  search #(\`N) search (.request, .last, .winner);
  assign grant = request & (1 << winner);
  always_ff @(posedge clock or negedge rst_n)
    if (!rst_n) last <= \`N - 1;
    else if (used && |request) last <= winner;
endmodule`;

const SEARCH = `module search #(parameter N = 2) (input [N-1:0] request, input [1:0] last,
                                       output reg [1:0] winner);
  integer ahead;
  always @* begin
    winner = 0;
    for (ahead = N; ahead > 0; ahead = ahead - 1)
      if (request[(last + ahead) % N]) winner = (last + ahead) % N;
  end
endmodule`;

describe('the command', () => {
  const MAP = ['--port-map', 'clk=clock,rst=~rst_n,req=request,advance=used'];
  function prove(top, ...flags) {
    const [a, b] = saved({ 'top.sv': top, 'search, too.v': SEARCH, 'size.vh': '`define N 3\n' });
    return nocgen(['prove', 'arbiter', '--rtl', a, b, '--top', 'mine', ...flags]);
  }

  test('proves an arbiter with its own names, files and state encoding', async () => {
    const { exitCode, stdout } = await prove(TOP, '--inputs', '3', ...MAP, '--json');
    expect(exitCode).toBe(0);
    expect(notProved(JSON.parse(stdout).properties)).toEqual([]);
    expect(JSON.parse(stdout).properties[0].name).toBe('round-robin-order');
  });

  test('gives status 1, a trace and waveforms for one that ignores advance', async () => {
    const vcd = join(scratch(), 'failure.vcd');
    const result = await prove(TOP.replace('used && ', ''), '--inputs', '3', ...MAP, '--vcd', vcd);
    expect(result.exitCode).toBe(1);
    expect(result.stdout).toMatch(/round-robin-order +failed/);
    expect(result.stdout).toMatch(
      /cycle +req +advance +grant\n +0 +[01]{3} +0 +[01]{3}\n +1 .*\nWave/,
    );
    expect(readFileSync(vcd, 'utf8')).toMatch(/\$var wire 2 \w+ block.last \$end.*#25\n/s);
  });

  test('names a missing port and a wrong width', async () => {
    const result = await prove(TOP, '--port-map', 'clk=clock,rst=~rst_n,req=request');
    expect(result).toMatchObject({ exitCode: 2, stdout: '' });
    expect(result.stderr).toContain('no port advance');
    expect(result.stderr).toContain('request has 3 bits, and must have 4');
  });
});

describe('Verilog that cannot be proved is refused', () => {
  const wrapped = (body) =>
    `module mine (input clk, rst, advance, input [1:0] req, output reg [1:0] grant);\n${body}\nendmodule`;

  test.each([
    ['always @* grant = = req;', /mine.v:2: ERROR: syntax error/],
    ['absent part ();', /absent/],
    ['always @* if (advance) grant = req;', /latch/],
    ['always @(negedge clk) grant <= req;', /rising edge/],
    ['always @(posedge advance) grant <= req;', /rising edge/],
    ['always @* grant = {grant[0], ~grant[1]} & req;', /logic loop/],
  ])('%s', async (body, message) => {
    await expect(verdictsOnMine('arbiter --inputs 2', wrapped(body))).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    });
  });
});

test('a register without a reset may start with any value', async () => {
  const verilog = `module mine (input clk, rst, advance, input req, output grant);
    reg stuck;
    always @(posedge clk) stuck <= stuck;
    assign grant = req & stuck;
  endmodule`;
  const verdicts = await verdictsOnMine('arbiter --kind fixed --inputs 1', verilog);
  expect(notProved(verdicts)).toEqual(['equivalence', 'work-conserving']);
});
