import { readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { requireTool } from '../../flows/tool.ts';
import { scratch } from './cli.ts';

/** The smallest network, and the shortest runs that say anything of it. */
export const TINY = '--size 2 --vcs 1 --depth 2';
export const BRIEF = '--warmup 100 --cycles 1000';

export const entriesIn = (cache) => readdirSync(cache).filter((name) => name.endsWith('.json'));

/**
 * An environment in which the ABC that Yosys starts first runs the shell command that `mishaps` has
 * for the design's width. Scratch folders go to its `TMPDIR`.
 */
export function withMishaps(mishaps) {
  const bin = scratch();
  const lines = Object.entries(mishaps).map(
    ([width, command]) => `if grep -qe '--width ${width}' design.v; then ${command}; fi`,
  );
  const abc = `exec ${requireTool({ command: 'yosys-abc' })} "$@"`;
  for (const name of ['yosys-abc', 'berkeley-abc']) {
    writeFileSync(join(bin, name), ['#!/bin/sh', ...lines, abc].join('\n'), { mode: 0o755 });
  }
  return { PATH: bin + delimiter + process.env.PATH, TMPDIR: realpathSync(scratch()) };
}
