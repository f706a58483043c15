import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect } from 'vitest';
import { verilogOf } from '../../generators/verilog.ts';
import { designOf, scratch } from './cli.ts';

/**
 * Everything that Verilator, Icarus and Yosys say about the Verilog. Clean code gives ''. Verilator
 * sees loops that cross modules; Yosys does too with `flatten`, which takes it ten times as long.
 */
export async function lint(verilog, top, { flatten = false } = {}) {
  const cwd = scratch();
  writeFileSync(join(cwd, 'design.v'), verilog);
  const read = `read_verilog design.v; hierarchy -check -top ${top}; proc`;
  const check = `${read}; ${flatten ? 'flatten; ' : ''}check -assert`;
  const noLatch = 'select -assert-none t:$dlatch';
  const commands = [
    ['verilator', '--lint-only', '-Wall', '-Wno-DECLFILENAME', '--top-module', top, 'design.v'],
    ['iverilog', '-g2005', '-Wall', '-t', 'null', 'design.v'],
    ['yosys', '-q', '-p', `${check}; ${noLatch}`],
  ];
  let findings = '';
  for (const [tool, ...args] of commands) {
    const result = await execa(tool, args, { cwd, all: true, reject: false });
    if (result.failed || result.all) findings += `${tool}: ${result.all || result.shortMessage}\n`;
  }
  return findings;
}

/** Expects the linters to be silent on a block: `expectClean('arbiter --inputs 5')`. */
export async function expectClean(args) {
  const design = await designOf(args);
  expect(await lint(verilogOf(design), design.name)).toBe('');
}
