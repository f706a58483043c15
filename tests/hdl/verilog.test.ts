import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as hdl from '../../hdl/index.ts';
import { scratch } from '../support/cli.ts';
import { lint } from '../support/lint.ts';

const { defineModule, instance, named, not, register, writeVerilog } = hdl;

const inverter = (width) =>
  defineModule('inverter', 'Inverts.', (io) => io.output('y', not(io.input('a', width))));

test('equal modules are written once, and different ones get different names', () => {
  const top = defineModule('top', '', (io) => {
    [2, 2, 3].forEach((width, i) => {
      const a = io.input(`a${i}`, width);
      io.output(`y${i}`, instance(`u${i}`, inverter(width), { a }).output('y'));
    });
  });
  const names = hdl.writeModules(top, 'chip').map(({ name }) => name);
  expect(names.toSorted()).toEqual(['chip', 'chip_inverter', 'chip_inverter_2']);
});

test('logic that no output needs is dropped, and unread bits leave the linters silent', async () => {
  const top = defineModule('top', '', (io) => {
    const a = io.input('a', 4);
    io.input('spare', 1);
    register('forgotten', 4).next(a);
    instance('idle', inverter(4), { a });
    io.output('y', hdl.bit(named('wire', hdl.add(a, 1)), 2));
  });
  const verilog = writeVerilog(top, 'chip');
  expect(verilog).not.toMatch(/forgotten|inverter/);
  expect(await lint(verilog, 'chip')).toBe('');
});

test('text in a banner stays a comment', () => {
  const verilog = writeVerilog(inverter(1), 'chip', 'one\rmodule evil;\u2028x\nendmodule */');
  const banner = verilog.slice(0, verilog.indexOf('module chip'));
  expect(banner.split(/[\r\n\u2028]/).filter((line) => !/^(\/\/|$)/.test(line))).toEqual([]);
});

test.each(['verilator lint_off WIDTH', 'synopsys translate_off', 'Xilinx translate_off'])(
  'a comment never starts with %s',
  (words) => {
    const top = defineModule('top', words, (io) => io.output('y', io.input('a', 1, words)));
    const comments = writeVerilog(top, 'chip', `one\n${words}`).match(
      /\/\/.*(lint|translate)_off/g,
    );
    expect(comments).toEqual(Array(3).fill(expect.stringMatching(/^\/\/ "/)));
  },
);

// Each operator beside its meaning on plain numbers, all at one width.
const WIDTH = 4;
const MASK = 2 ** WIDTH - 1;
const widen = (signal) => hdl.resize(signal, WIDTH);
const OPERATORS = [
  [hdl.and, (a, b, c) => a & b & c],
  [hdl.or, (a, b, c) => a | b | c],
  [hdl.xor, (a, b, c) => a ^ b ^ c],
  [(a) => not(a), (a) => ~a],
  [(a, b) => hdl.add(a, b), (a, b) => a + b],
  [(a, b) => hdl.subtract(a, b), (a, b) => a - b],
  [(a, b) => widen(hdl.equal(a, b)), (a, b) => a === b],
  [(a, b) => widen(not(hdl.equal(a, b))), (a, b) => a !== b],
  [(a, b) => widen(hdl.lessThan(a, b)), (a, b) => a < b],
  [(a, b) => widen(not(hdl.lessThan(a, b))), (a, b) => a >= b],
  [(a) => widen(not(hdl.anyBit(a))), (a) => a === 0],
  [(a) => widen(hdl.allBits(not(a))), (a) => a === 0],
  [(a, b, c) => hdl.mux(hdl.bit(a, 1), b, c), (a, b, c) => (a & 2 ? b : c)],
  [
    (a, b, c) => widen(hdl.mux(...[a, b, c].map((s) => hdl.bit(s, 0)))),
    (a, b, c) => (a & 1 ? b : c) & 1,
  ],
  [(a, b) => hdl.when(hdl.bit(a, 3), b), (a, b) => (a & 8 ? b : 0)],
  [(a) => hdl.rotateUp(a), (a) => (a << 1) | (a >> 3)],
  [(a) => hdl.shiftUp(a, 2), (a) => a << 2],
  [(a) => hdl.shiftDown(a, 3), (a) => a >> 3],
  [(a, b) => hdl.slice(hdl.concat([a, b]), 3, WIDTH), (a, b) => (a | (b << WIDTH)) >> 3],
  [(a) => hdl.repeat(hdl.slice(a, 1, 2), 2), (a) => ((a >> 1) & 3) * 5],
];

/** Random expressions over two inputs, some constants and one another. */
function randomTerms(io, steps) {
  const terms = [
    { signal: io.input('a', WIDTH), value: (a) => a },
    { signal: io.input('b', WIDTH), value: (_, b) => b },
    ...[0, 5, MASK].map((n) => ({ signal: hdl.constant(n, WIDTH), value: () => n })),
  ];
  for (const [operator, ...picks] of steps) {
    const [build, meaning] = OPERATORS[operator % OPERATORS.length];
    const operands = picks.map((pick) => terms[pick % terms.length]);
    terms.push({
      signal: build(...operands.map(({ signal }) => signal)),
      value: (a, b) => meaning(...operands.map(({ value }) => value(a, b))) & MASK,
    });
  }
  return terms;
}

test('random expressions mean in Verilog what they mean as numbers', async () => {
  const step = fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.nat());
  const programs = fc.sample(fc.array(step, { minLength: 8, maxLength: 8 }), {
    seed: 1,
    numRuns: 60,
  });
  let terms = [];
  const top = defineModule('top', '', (io) => {
    const inputs = { a: io.input('a', WIDTH), b: io.input('b', WIDTH) };
    terms = programs.flatMap((steps) => randomTerms({ input: (name) => inputs[name] }, steps));
    io.output('y', hdl.concat(terms.map(({ signal }) => signal)));
  });
  const bench = `module bench;
    reg [8:0] i; wire [${WIDTH * terms.length - 1}:0] y;
    chip dut (.clk(1'b0), .rst(1'b0), .a(i[3:0]), .b(i[7:4]), .y(y));
    initial for (i = 0; i < 256; i = i + 1) #1 $display("%h", y);
  endmodule`;
  const cwd = scratch();
  writeFileSync(join(cwd, 'all.v'), writeVerilog(top, 'chip') + bench);
  await execa('iverilog', ['-g2005', '-o', 'all.vvp', 'all.v'], { cwd });
  const { stdout } = await execa('vvp', ['all.vvp'], { cwd });

  const row = (_, i) => terms.map(({ value }) => value(i & MASK, i >> WIDTH).toString(16));
  const expected = Array.from({ length: 256 }, row).map((digits) => digits.reverse().join(''));
  expect(stdout.split('\n')).toEqual(expected);
});

test('a long expression has a line for each operand', () => {
  const top = defineModule('top', '', (io) => {
    const input = (name) => io.input(`a_rather_long_name_for_${name}`, 2);
    io.output('y', hdl.or(...['a', 'b'].map((n) => hdl.and(input(n), input(`${n}_mask`)))));
  });
  expect(writeVerilog(top, 'chip')).toContain(`
  assign y =
      (a_rather_long_name_for_a & a_rather_long_name_for_a_mask)
      | (a_rather_long_name_for_b & a_rather_long_name_for_b_mask);
`);
});

test('no comment reads as an instruction to a tool', async () => {
  const words = ['verilator', 'Verilator_noc:', 'synopsys_noc:', 'synthesis translate_off'];
  const banner = [...words, `${'-'.repeat(95)} verilator wrapped`].join('\n');
  expect(await lint(writeVerilog(inverter(1), 'verilator_noc', banner), 'verilator_noc')).toBe('');
});
