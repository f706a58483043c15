import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join, relative } from 'node:path';
import { execa } from 'execa';
import { run } from '../../cli/run.ts';
import { readLibrary } from '../../flows/synth/liberty.ts';
import { scratch } from './cli.ts';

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

/** Maps the folder's Verilog to standard cells, and gives what OpenSTA says under its SDC. */
export async function timingOf(cwd, top, reports = []) {
  const { file } = readLibrary();
  const script = [
    `synth -top ${top}`,
    // OpenSTA finds a crossing's registers by name.
    'rename -wire t:*DFF*',
    `dfflibmap -liberty ${file}; abc -fast -liberty ${file}`,
    'setundef -zero; splitnets; opt_clean -purge',
    'write_verilog -noattr -noexpr -nohex -nodec -simple-lhs netlist.v',
  ];
  const modules = readFileSync(join(cwd, `${top}.f`), 'utf8')
    .trimEnd()
    .split('\n');
  await execa('yosys', ['-q', '-p', script.join('; '), ...modules], { cwd });
  const commands = [
    `read_liberty ${file}`,
    'read_verilog netlist.v',
    `link_design ${top}`,
    `read_sdc constraints/${top}.sdc`,
    'check_setup -verbose -no_clock -no_input_delay -no_output_delay',
    ...reports,
  ];
  writeFileSync(join(cwd, 'timing.tcl'), commands.join('\n'));
  const { all } = await execa('sta', ['-no_init', '-no_splash', '-exit', 'timing.tcl'], {
    cwd,
    all: true,
  });
  return all;
}
