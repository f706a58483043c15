// Yosys: the installed one, or else the WebAssembly build that comes with nocgen.
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { findTool, runTool, type Tool, toolFailure } from './tool.ts';

export const YOSYS: Tool = { command: 'yosys', packages: 'yosys' };

const SCRIPT = 'script.ys';
const ARGUMENTS = ['-q', '-s', SCRIPT];

/** Writes files, given by name, into a scratch folder. */
export async function writeFiles(
  folder: string,
  files: Readonly<Record<string, string | Uint8Array>>,
): Promise<void> {
  for (const [name, contents] of Object.entries(files)) {
    await writeFile(join(folder, name), contents);
  }
}

export function readResult(folder: string, file: string): Promise<string> {
  return readFile(join(folder, file), 'utf8');
}

/** The WebAssembly build sees no disk, so the folder's files are copied in and its new ones out. */
async function runBundled(folder: string): Promise<void> {
  const { runYosys: run } = await import('@yowasp/yosys');
  const inputs: Record<string, Uint8Array> = {};
  for (const name of await readdir(folder)) inputs[name] = await readFile(join(folder, name));

  let log = '';
  const keep = (bytes: Uint8Array | null): void => {
    if (bytes) log += Buffer.from(bytes).toString();
  };
  let outputs: Awaited<ReturnType<typeof run>>;
  try {
    outputs = await run(ARGUMENTS, inputs, { stdout: keep, stderr: keep, decodeASCII: false });
  } catch (error) {
    throw toolFailure('the bundled Yosys', `${log}\n${error}`);
  }
  for (const [name, contents] of Object.entries(outputs ?? {})) {
    if (contents instanceof Uint8Array) await writeFile(join(folder, name), contents);
  }
}

/** Runs a script on the files of a scratch folder, and leaves its results there. */
export async function runYosys(folder: string, script: string): Promise<void> {
  await writeFiles(folder, { [SCRIPT]: script });
  if (!findTool(YOSYS)) return runBundled(folder);
  // Yosys hands its own scratch path to ABC unquoted, so it must not depend on the user's.
  await runTool(YOSYS, ARGUMENTS, { cwd: folder, env: { TMPDIR: '.' } });
}
