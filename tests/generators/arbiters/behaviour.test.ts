// The papers' examples and the specification's corners, on the Verilog itself.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { ARBITERS } from '../../../design/catalog/arbiters.ts';
import { isLevelArbiter } from '../../../design/congestion/settings.ts';
import { verilogOf } from '../../../generators/verilog.ts';
import { holding } from '../../support/arbiters.ts';
import { designOf, scratch } from '../../support/cli.ts';

const KINDS = Object.keys(ARBITERS);
const serve = (...inputs) => ({ inputs, advance: 1 });
const stall = (...inputs) => ({ inputs, advance: 0 });
const times = (count, cycle) => Array(count).fill(cycle);

/** The winner of each cycle after reset, or null. */
async function winners(flags, cycles, levels = []) {
  const design = await designOf(`arbiter ${flags}`);
  const steps = cycles.map(({ inputs, advance }) => {
    const req = inputs.reduce((mask, input) => mask | (1 << input), 0);
    return `req = ${req}; advance = ${advance}; #1 $display("%b", grant); clk = 1; #1 clk = 0;`;
  });
  const packed = levels.reduce((all, level, input) => all | (level << (3 * input)), 0);
  const level = isLevelArbiter(design.arbiter.kind) ? `${3 * design.inputs}'d${packed}, ` : '';
  const bench = `module bench;
    reg clk = 0, rst = 1, advance = 0;
    reg [${design.inputs - 1}:0] req = 0;
    wire [${design.inputs - 1}:0] grant;
    ${design.name} arbiter (clk, rst, req, advance, ${level}grant);
    initial begin #1 clk = 1; #1 clk = 0; rst = 0; ${steps.join('\n')} end
  endmodule`;
  const cwd = scratch();
  writeFileSync(join(cwd, 'bench.v'), `${verilogOf(design)}\n${bench}`);
  await execa('iverilog', ['-o', 'bench', 'bench.v'], { cwd });
  const { stdout } = await execa('vvp', ['bench'], { cwd, lines: true });
  return stdout.map((grant) => {
    expect(grant).toMatch(/^0*1?0*$/);
    return grant.includes('1') ? grant.length - 1 - grant.indexOf('1') : null;
  });
}

async function shares(flags, inputs, cycles) {
  const won = await winners(flags, times(cycles, serve(...inputs)));
  return inputs.map((input) => won.filter((winner) => winner === input).length);
}

describe.each(KINDS.filter((kind) => ARBITERS[kind].isRoundRobin))('%s', (kind) => {
  test("follows the PRRA paper's example", async () => {
    expect(await winners(`--kind ${kind}`, times(4, serve(0, 2, 3)))).toEqual([0, 2, 3, 0]);
  });

  test('wraps from input 4 of five to 0, and keeps its head while idle', async () => {
    const cycles = [serve(4), serve(), serve(0, 1, 4), serve(), serve(), serve(0, 1, 4)];
    expect(await winners(`--kind ${kind} --inputs 5`, cycles)).toEqual([4, null, 0, null, null, 1]);
  });
});

test("prra grants the case that its paper's Eq. (6) misses", async () => {
  expect(await winners('--kind prra --inputs 8', [serve(2), serve(2)])).toEqual([2, 2]);
});

test.each([
  ['--kind round-robin --inputs 8', [0, 4, 5, 6, 7], [8, 8, 8, 8, 8]],
  ['--kind ping-pong --inputs 8', [0, 4, 5, 6, 7], [20, 5, 5, 5, 5]],
  ['--kind switch-arbiter', [0, 1], [30, 10]],
  ['--kind tree-arbiter --group-size 2', [0, 1, 2], [10, 10, 20]],
  ['--kind weighted --weights 1,3,9,4', [0, 1, 3], [5, 15, 20]],
  ['--kind fixed', [1, 2], [40, 0]],
])('%s shares 40 grants among %j as %j', async (flags, inputs, expected) => {
  expect(await shares(flags, inputs, 40)).toEqual(expected);
});

test.each([
  ['congestion-wrr', [3, 1, 0], [0, 0, 0, 1, 2, 0, 0, 0]],
  ['congestion-wrr', [0, 0, 0], [0, 1, 2, 0, 1, 2, 0, 1]],
  ['cais', [3, 1, 3], [0, 2, 0, 2, 0, 2, 0, 2]],
  ['cais', [0, 0, 0], [0, 1, 2, 0, 1, 2, 0, 1]],
])('%s with levels %j serves %j', async (kind, levels, order) => {
  expect(await winners(`--kind ${kind}`, times(8, serve(0, 1, 2)), levels)).toEqual(order);
});

test('matrix serves the input that was served longest ago', async () => {
  const cycles = [serve(2), serve(1), serve(0), ...times(3, serve(0, 1, 2))];
  expect(await winners('--kind matrix --inputs 3', cycles)).toEqual([2, 1, 0, 2, 1, 0]);
});

test('local-fcfs serves in the order of arrival, ties from the lowest', async () => {
  const arrive = [stall(3), stall(3, 2, 1), stall(3, 2, 1, 0)];
  const leave = [serve(0, 1, 2, 3), serve(0, 1, 2), serve(0, 2), serve(0)];
  expect(await winners('--kind local-fcfs', [...arrive, ...leave])).toEqual([3, 3, 3, 3, 1, 2, 0]);
});

test('last-grant answers a cycle late, starting after input 0', async () => {
  const cycles = [...times(3, serve(0, 2, 3)), serve(), serve()];
  expect(await winners('--kind last-grant', cycles)).toEqual([null, 2, 3, 0, null]);
});

describe('a new request while the winner is stalled', () => {
  const cycles = [stall(3), stall(3), stall(1, 3), stall(1, 3), serve(1, 3), serve(1)];

  test.each(KINDS)('does not move the grant of %s with --hold', async (kind) => {
    const won = await winners(holding(kind), cycles);
    expect(won.slice(1)).toEqual([3, 3, 3, 3, 1]);
  });

  test('takes the grant without --hold', async () => {
    expect(await winners('--inputs 4', cycles)).toEqual([3, 3, 1, 1, 1, 1]);
  });
});

test('a held winner that withdraws frees the grant at once, and the head has not moved', async () => {
  expect(await winners('--hold', [stall(2), stall(1, 3), stall(0, 1)])).toEqual([2, 1, 1]);
});
