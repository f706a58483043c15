import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../cli/run.ts';
import { scratch } from './cli.ts';

/** What a command prints with `--json`, run in this process. Later words may hold spaces. */
export async function reported(args, ...words) {
  return JSON.parse((await run([...args.split(' '), ...words, '--json'])).output);
}

/** A file in a folder that is removed when the current test ends. */
export function fileWith(contents, name = 'table.csv') {
  const file = join(scratch(), name);
  writeFileSync(file, contents);
  return file;
}

/** The statistics of a trace, given as rows of cycle, source, destination and length. */
export function replay(flags, rows) {
  const lines = ['cycle,source,destination,length', ...rows.map((row) => row.join(','))];
  return reported(`sim ${flags} --trace`, fileWith(lines.join('\n')));
}
