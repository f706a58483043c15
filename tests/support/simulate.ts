import { run } from '../../cli/run.ts';
import { tableWith } from './cli.ts';

/** What a command prints with `--json`, run in this process. Later words may hold spaces. */
export async function reported(args, ...words) {
  return JSON.parse((await run([...args.split(' '), ...words, '--json'])).output);
}

/** A trace, given as rows of cycle, source, destination and length. */
export function traceFile(rows) {
  return tableWith('cycle,source,destination,length', rows);
}

/** The statistics of such a trace. */
export function replay(flags, rows) {
  return reported(`sim ${flags} --trace`, traceFile(rows));
}
