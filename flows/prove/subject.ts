// The Verilog under proof: a generated module, or a user's own files.
import { symlink } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { CROSSING } from '../../design/clocking.ts';
import { InputError, ToolError } from '../../design/errors.ts';
import { readText } from '../../design/read-text.ts';
import { checkPorts, isInverted, theirName, type UserRtl } from '../../design/user-rtl.ts';
import { type Module, portsOf } from '../../hdl/index.ts';
import { CLOCK } from '../../hdl/names.ts';
import { renderText } from '../../templates/render.ts';
import { readResult, writeFiles } from '../tool.ts';
import { runYosys } from '../yosys.ts';
import { type BenchPort, benchPortsOf, hasSeveralClocks } from './clocking.ts';

export interface Subject {
  /** Yosys commands that read it from the scratch folder, as one flat module called `subject`. */
  readonly read: string;
  readonly ports: readonly BenchPort[];
  /** How long its reset lasts, if not one cycle. */
  readonly resetCycles?: number;
}

/** `verilog` has `block` as its module `top`. */
export async function generatedSubject(
  folder: string,
  block: Module,
  verilog: string,
  top: string,
): Promise<Subject> {
  await writeFiles(folder, { 'design.v': verilog });
  const read = renderText('prove/flatten.ys', { reads: ['design.v'], top });
  const ports = benchPortsOf(block);
  if (!hasSeveralClocks(block)) return { read, ports };
  await writeFiles(folder, { 'enables.v': renderText('prove/enables.v', {}) });
  return {
    read: renderText('prove/enables.ys', { read }),
    ports,
    resetCycles: CROSSING.resetCycles,
  };
}

/** Copies the files in under plain names, each with a link to its folder for what it includes. */
async function stage(folder: string, files: readonly string[]): Promise<string[]> {
  const reads: string[] = [];
  for (const [index, file] of files.entries()) {
    await writeFiles(folder, { [`rtl${index}.v`]: readText(file) });
    await symlink(resolve(dirname(file)), join(folder, `beside${index}`));
    reads.push(`-defer ${/\.svh?$/i.test(file) ? '-sv ' : ''}-Ibeside${index} rtl${index}.v`);
  }
  return reads;
}

/** What Yosys's failed assertions on the user's module mean. */
const UNSUPPORTED: readonly (readonly [RegExp, string])[] = [
  [/not empty: @latches/, 'it has a latch'],
  [/not empty: @strays/, 'it has a register that the rising edge of its clock does not load'],
];

function refusal({ files, top }: UserRtl, log: string): InputError {
  const complaints = log.split('\n').filter((line) => /ERROR|logic loop|conflicting/.test(line));
  const reason = UNSUPPORTED.find(([pattern]) => pattern.test(log))?.[1] ?? complaints.join('\n');
  const named = reason.replace(/\brtl(\d+)\.v/g, (_, index) => files[Number(index)]);
  return new InputError(`--top ${top} cannot be proved from these --rtl files: ${named || log}`);
}

interface Netlist {
  readonly modules: {
    readonly subject: {
      readonly ports: Record<string, { direction: string; bits: readonly unknown[] }>;
    };
  };
}

async function asUsersFault(rtl: UserRtl, run: Promise<void>): Promise<void> {
  try {
    await run;
  } catch (error) {
    throw error instanceof ToolError ? refusal(rtl, error.message) : error;
  }
}

/** `rtl` in place of `block`. Refuses Verilog that is broken, or whose ports do not fit. */
export async function userSubject(folder: string, block: Module, rtl: UserRtl): Promise<Subject> {
  const read = renderText('prove/flatten.ys', {
    reads: await stage(folder, rtl.files),
    top: rtl.top,
  });
  await writeFiles(folder, { 'narrow.v': renderText('prove/narrow.v', {}) });
  await asUsersFault(rtl, runYosys(folder, renderText('prove/user-read.ys', { read })));

  const { modules }: Netlist = JSON.parse(await readResult(folder, 'subject.json'));
  const theirs = Object.entries(modules.subject.ports).map(([name, { direction, bits }]) => ({
    name,
    direction,
    width: bits.length,
  }));
  checkPorts(rtl, portsOf(block), theirs);

  const clocking = { clock: theirName(rtl, CLOCK) };
  await asUsersFault(rtl, runYosys(folder, renderText('prove/user-check.ys', clocking)));
  return {
    read: 'read_rtlil subject.il',
    ports: benchPortsOf(block).map((port) => ({
      ...port,
      theirs: theirName(rtl, port.theirs),
      inverted: port.inverted !== isInverted(rtl, port.theirs),
    })),
  };
}
