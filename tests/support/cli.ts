import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { onTestFinished } from 'vitest';
import { parseArguments } from '../../cli/arguments.ts';
import { readDesign } from '../../design/design.ts';
import { givenValues, readerFor } from '../../design/options/sources.ts';
import { findTool } from '../../flows/tool.ts';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const BINARY = join(ROOT, 'dist/cli/main.js');

const wordsOf = (args) => (typeof args === 'string' ? args.split(' ') : args);

/** Runs the built binary, and gives `{exitCode, stdout, stderr}` whatever its status. */
export function nocgen(args, options = {}) {
  return execa(process.execPath, [BINARY, ...wordsOf(args)], { reject: false, ...options });
}

/** The design that a block's arguments give, such as `network --size 2x2`. */
export async function designOf(args) {
  const { block, options, flags } = await parseArguments(wordsOf(args));
  const reader = readerFor(options, givenValues(flags));
  const design = readDesign(block, reader);
  reader.refuseUnread();
  return design;
}

/** A folder that is removed when the current test ends. */
export function scratch(prefix = 'nocgen-test-') {
  const folder = mkdtempSync(join(tmpdir(), prefix));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A value for `PATH` on which there is no program but these. */
export function pathWith(...commands) {
  const folder = scratch();
  for (const command of commands) {
    const found = findTool({ command });
    if (found) symlinkSync(found, join(folder, command));
  }
  return folder;
}

/** A file in such a folder. */
export function fileWith(contents, name) {
  const file = join(scratch(), name);
  writeFileSync(file, contents);
  return file;
}

/** A CSV file with this heading, whose rows are lists of cells. */
export function tableWith(heading, rows) {
  return fileWith([heading, ...rows].join('\n'), 'table.csv');
}
