// Yosys: the installed one, or else the WebAssembly build that comes with nocgen.
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { PACKAGE_ROOT } from '../templates/package-root.ts';
import { findTool, runTool, type Tool, toolFailure, writeFiles } from './tool.ts';

const YOSYS: Tool = { command: 'yosys', packages: 'yosys' };

const SCRIPT = 'script.ys';
const ARGUMENTS = ['-q', '-s', SCRIPT];

/** In a process of its own, as it would otherwise keep nocgen from answering an interrupt. */
async function runBundled(folder: string): Promise<void> {
  const program = fileURLToPath(new URL('dist/flows/bundled-yosys.js', PACKAGE_ROOT));
  const { failed, all } = await execa(process.execPath, [program, ...ARGUMENTS], {
    cwd: folder,
    all: true,
    stdin: 'ignore',
    reject: false,
  });
  if (failed) throw toolFailure('the bundled Yosys', all);
}

/** The bundled one has no version of its own here, as it comes with nocgen's. */
export async function yosysVersion(): Promise<string> {
  return findTool(YOSYS) ? await runTool(YOSYS, ['-V']) : 'bundled';
}

/** Runs a script on the files of a scratch folder, and leaves its results there. */
export async function runYosys(folder: string, script: string): Promise<void> {
  await writeFiles(folder, { [SCRIPT]: script });
  if (!findTool(YOSYS)) return runBundled(folder);
  // Yosys hands its own scratch path to ABC unquoted, so it must not depend on the user's.
  await runTool(YOSYS, ARGUMENTS, { cwd: folder, env: { TMPDIR: '.' } });
}
