import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join, relative } from 'node:path';
import { execa } from 'execa';
import { run } from '../../cli/run.ts';
import { scratch } from './cli.ts';
import { netlistOf, openSta } from './timing.ts';

/** The text of every plain file below the folder, by its path from there. */
export function contentsOf(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile()).map((e) => join(e.parentPath, e.name));
  return Object.fromEntries(
    files.map((file) => [relative(folder, file), readFileSync(file, 'utf8')]),
  );
}

/** Exports into a folder whose name would trip any script that pasted it, and gives that folder. */
export async function exportOf(args, folder = join(scratch(), `it's a "b" $c #d`)) {
  await run(['export', ...(typeof args === 'string' ? args.split(' ') : args), '-o', folder]);
  return folder;
}

/** Runs `make` where neither nocgen nor Node can be run, and gives `{failed, all}`. */
export function make(cwd, ...targets) {
  const shadows = scratch();
  for (const command of ['nocgen', 'node', 'npx'])
    symlinkSync('/bin/false', join(shadows, command));
  const PATH = shadows + delimiter + process.env.PATH;
  const env = { PATH, OBJCACHE: 'ccache', MAKEFLAGS: '' };
  return execa('make', ['-s', ...targets], { cwd, env, all: true, reject: false });
}

/** What OpenSTA says of the folder's Verilog under its SDC, first of all what that leaves out. */
export async function timingOf(folder, top, reports = []) {
  const files = contentsOf(folder);
  const modules = files[`${top}.f`].trimEnd().split('\n');
  const netlist = await netlistOf(modules.map((path) => files[path]).join('\n'), top);
  const check = 'check_setup -verbose -no_clock -no_input_delay -no_output_delay';
  return openSta(netlist, top, files[`constraints/${top}.sdc`], [check, ...reports]);
}
