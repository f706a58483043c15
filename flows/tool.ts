// Outside programs. They are started with argument lists, never through a shell.
import { accessSync, constants, existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { execa, type Options } from 'execa';
import { onExit } from 'signal-exit';
import { InputError, reasonOf, ToolError } from '../design/errors.ts';

export interface Tool {
  readonly command: string;
  /** The Debian packages that provide it. */
  readonly packages: string;
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The tool's path, if it is on `PATH`. */
export function findTool({ command }: Tool): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => folder !== '');
  return folders.map((folder) => resolve(folder, command)).find(isExecutable);
}

export function notInstalled({ command, packages }: Tool): string {
  return `${command} is not installed. On Debian or Ubuntu: sudo apt-get install ${packages}`;
}

export function requireTool(tool: Tool): string {
  const found = findTool(tool);
  if (found) return found;
  throw new ToolError(notInstalled(tool));
}

const LOG_LINES_SHOWN = 15;

/** The end of what a program printed. */
export function tailOf(log: string): string {
  return log.trimEnd().split('\n').slice(-LOG_LINES_SHOWN).join('\n');
}

/** An error that carries the end of what the tool printed. */
export function toolFailure(command: string, log: string): ToolError {
  return new ToolError(`${command} failed:\n${tailOf(log)}`);
}

/** Icarus puts the paths of temporary files into shell commands, and Yosys into ABC's scripts. */
function scratchRoot(): string {
  const usual = resolve(tmpdir());
  return /[^\w./+-]/.test(usual) && existsSync('/tmp') ? '/tmp' : usual;
}

export type RunOptions = Pick<Options, 'cwd' | 'env' | 'timeout' | 'cancelSignal'>;

/** Runs a tool to its end, for a caller to whom its failure may be an answer. */
export async function tryTool(
  tool: Tool,
  args: readonly string[],
  options: RunOptions = {},
): Promise<{ readonly failed: boolean; readonly log: string }> {
  const root = scratchRoot();
  const result = await execa(requireTool(tool), args, {
    ...options,
    env: { TMPDIR: root, TMP: root, TEMP: root, ...options.env },
    all: true,
    stdin: 'ignore',
    reject: false,
  });
  return { failed: result.failed, log: result.all || (result.shortMessage ?? '') };
}

/** Runs a tool to its end, and gives what it printed on both streams. */
export async function runTool(
  tool: Tool,
  args: readonly string[],
  options: RunOptions = {},
): Promise<string> {
  const { failed, log } = await tryTool(tool, args, options);
  if (failed) throw toolFailure(tool.command, log);
  return log;
}

function newFolderIn(parent: string): string {
  try {
    return mkdtempSync(join(parent, 'nocgen-'));
  } catch (cause) {
    const cure = parent === scratchRoot() ? ' Set TMPDIR to one that can be written.' : '';
    throw new InputError(`cannot work in the folder ${parent}: ${reasonOf(cause)}.${cure}`, {
      cause,
    });
  }
}

/**
 * Gives the work a scratch folder and removes it afterwards, or on an interrupt. Tools run inside
 * it on files with fixed names, so that no user's path ever appears in a tool script.
 */
export async function inScratchFolder<T>(
  work: (folder: string) => Promise<T>,
  parent = scratchRoot(),
): Promise<T> {
  const folder = newFolderIn(parent);
  // A tool that has just been told to stop may still add a file, so this tries again.
  const remove = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  const forget = onExit(remove, { alwaysLast: true });
  try {
    return await work(folder);
  } finally {
    remove();
    forget();
  }
}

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
