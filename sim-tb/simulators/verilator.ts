// Verilator is fast, and starts every register at a random value. Cycles travel as raw words.
import { readdir } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { PortShape } from '../../design/user-rtl.ts';
import { findTool, readResult, runTool, type Tool, writeFiles } from '../../flows/tool.ts';
import { renderText } from '../../templates/render.ts';
import { canKeep, keep, keyOf, restore } from '../cache.ts';
import { type Build, FILES, type Simulator } from './simulator.ts';

const PACKAGES = 'verilator g++ make';
const VERILATOR: Tool = { command: 'verilator', packages: PACKAGES };
const COMPILER: Tool = { command: 'g++', packages: PACKAGES };
const MAKE: Tool = { command: 'make', packages: PACKAGES };
const CCACHE: Tool = { command: 'ccache', packages: 'ccache' };

/** Verilator's own library, which takes longer to compile than a small design does. */
const RUNTIME = ['verilated.o', 'verilated_threads.o', 'verilated_vcd_c.o', 'verilated_dpi.o'];

/** Lint is not the question here, and delays are ignored as synthesis ignores them. */
const LENIENT = ['-Wno-fatal', '-Wno-lint', '-Wno-style', '--no-timing'];

const DIRECTIONS: Readonly<Record<string, string>> = { IN: 'input', OUT: 'output', INOUT: 'inout' };

/** From declarations such as `VL_IN8(&req,3,0)`, whose names are escaped for C++. */
function portsIn(header: string): PortShape[] {
  const declarations = header.matchAll(/VL_(INOUT|IN|OUT)\w*\(&?(\w+),(-?\d+),(-?\d+)/g);
  return [...declarations].map(([, direction, name, high, low]) => ({
    name: name.replace(/^__SYM__/, '').replaceAll('__05F', '_'),
    direction: DIRECTIONS[direction],
    width: Math.abs(Number(high) - Number(low)) + 1,
  }));
}

function sourcesOf({ layout, trace, repeated }: Build): Record<string, string> {
  return {
    'settings.vlt': renderText('bench/verilator.vlt', { repeated }),
    'main.cpp': renderText('bench/verilator.cpp', {
      inputWords: layout.inputs.words,
      outputWords: layout.outputs.words,
      waves: trace && FILES.waves,
    }),
  };
}

function verilatorArguments(build: Build): string[] {
  return [
    ...['--cc', '--exe', '--prefix', 'Vbench', '--top-module', 'nocgen__wrapper'],
    ...['--Mdir', '.', '-o', FILES.program, '--no-MMD'],
    ...['--default-language', build.systemVerilog ? '1800-2017' : '1364-2005'],
    ...['--x-initial', 'unique', '--x-assign', 'unique', ...LENIENT],
    // Inlining all else makes the instances of a repeated module compile to the same functions.
    ...(build.repeated.length > 0 ? ['--inline-mult', '0'] : []),
    ...['--output-split', '60000'],
    // Past this many words, a vector of all endpoints would be rebuilt in quadratic time.
    ...['--expand-limit', '65536'],
    ...(build.trace ? ['--trace'] : []),
    ...Object.keys(sourcesOf(build)),
    FILES.design,
    FILES.wrapper,
  ];
}

const MAKE_SETTINGS = [
  // The makefile refuses a folder with a space in its name, though it uses only relative paths.
  'CURDIR=.',
  'OPT_FAST=-O1',
  'OPT_GLOBAL=-O1',
];

function versions(): Promise<string[]> {
  return Promise.all([VERILATOR, COMPILER].map((tool) => runTool(tool, ['--version'])));
}

async function make({ folder }: Build): Promise<void> {
  const toolchain = await versions();
  const runtimeKey = (object: string): string => keyOf(toolchain, MAKE_SETTINGS, object);
  const missing: string[] = [];
  for (const object of RUNTIME) {
    if (!(await restore(runtimeKey(object), join(folder, object)))) missing.push(object);
  }
  // ccache keeps its files beside ours, and fails the build if it cannot.
  const usesCcache = findTool(CCACHE) !== undefined && (await canKeep());
  const launcher = `OBJCACHE=${usesCcache ? CCACHE.command : ''}`;
  const args = ['-s', '-f', 'Vbench.mk', `-j${availableParallelism()}`, launcher, ...MAKE_SETTINGS];
  await runTool(MAKE, args, { cwd: folder, env: { MAKEFLAGS: '' } });
  for (const file of await readdir(folder)) {
    if (missing.includes(file)) await keep(runtimeKey(file), join(folder, file));
  }
}

export const verilator: Simulator = {
  tool: VERILATOR,
  channel: 3,

  async inspect({ folder, includeFolders, top }) {
    const includes = includeFolders.map((include) => `-I${include}`);
    const common = [...LENIENT, ...includes, FILES.design];
    const elaborate = ['--cc', '--prefix', 'Vuser', '--Mdir', '.', '--top-module', top];
    await runTool(VERILATOR, [...elaborate, ...common], { cwd: folder });
    return {
      ports: portsIn(await readResult(folder, 'Vuser.h')),
      verilog: await runTool(VERILATOR, ['-E', '-Wno-REDEFMACRO', ...common], { cwd: folder }),
    };
  },

  async ingredients(build) {
    return [await versions(), sourcesOf(build), verilatorArguments(build), MAKE_SETTINGS];
  },

  async compile(build) {
    await writeFiles(build.folder, sourcesOf(build));
    await runTool(VERILATOR, verilatorArguments(build), { cwd: build.folder });
    await make(build);
  },

  command: ({ folder }, seed) => [join(folder, FILES.program), String(seed)],

  encode: (inputs) => new Uint8Array(inputs.buffer, inputs.byteOffset, inputs.byteLength),

  async *decode(channel, { outputs }) {
    const cycleBytes = outputs.words * Int32Array.BYTES_PER_ELEMENT;
    let partial = Buffer.alloc(0);
    for await (const chunk of channel) {
      const bytes = Buffer.concat([partial, chunk]);
      const whole = bytes.length - (bytes.length % cycleBytes);
      partial = bytes.subarray(whole);
      yield { values: new Int32Array(Uint8Array.prototype.slice.call(bytes, 0, whole).buffer) };
    }
  },
};
