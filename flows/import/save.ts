// Side files only ever take a free name, and the configuration is written last. So whatever
// fails, earlier files and the configurations that refer to them stay as they were.
import { lstatSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { Document } from 'yaml';
import { InputError } from '../../design/errors.ts';
import type { Config } from '../../design/options/reader.ts';
import { requireWritable, writeWhole } from '../write-file.ts';
import type { SideFile } from './draft.ts';
import { findingLines, printable } from './findings.ts';
import type { Imported } from './import.ts';

export interface Saved {
  readonly config: Config;
  /** That configuration as YAML with the findings in its comments, unless it is to be a .json file. */
  readonly text: string;
  /** The configuration's file, if it has one, and then the side files. */
  readonly files: readonly string[];
}

function isFree(path: string): boolean {
  try {
    return !lstatSync(path, { throwIfNoEntry: false });
  } catch {
    // Writing it will fail too, and say why.
    return true;
  }
}

function holds(path: string, contents: string): boolean {
  try {
    const stats = statSync(path);
    const isLikely = stats.isFile() && stats.size === Buffer.byteLength(contents);
    return isLikely && readFileSync(path, 'utf8') === contents;
  } catch {
    return false;
  }
}

/** `noc.flows.csv`, then `noc-2.flows.csv`: the first that is free, or is this very file already. */
function placeFor(stem: string, { suffix, contents }: SideFile): string {
  for (let attempt = 1; ; attempt++) {
    const path = `${stem}${attempt > 1 ? `-${attempt}` : ''}.${suffix}`;
    if (isFree(path) || holds(path, contents)) return path;
  }
}

function requireNoSource(output: string, sources: readonly string[]): void {
  const target = statSync(output, { throwIfNoEntry: false });
  const isTarget = (source: string): boolean => {
    const { dev, ino } = statSync(source);
    return dev === target?.dev && ino === target.ino;
  };
  if (!sources.some(isTarget)) return;
  throw new InputError(`--output ${output} is one of the files to import: give it another name.`);
}

function yamlOf(config: Config, comments: readonly string[]): string {
  const document = new Document(config);
  document.commentBefore = comments.map((line) => ` ${printable(line)}`).join('\n');
  return document.toString({ lineWidth: 0 });
}

/** Without an `output`, side files go in the working folder, named after the first source. */
export function save(imported: Imported, command: string, output?: string): Saved {
  if (output !== undefined) {
    requireWritable(output);
    requireNoSource(output, imported.sources);
  }
  const stem = join(dirname(output ?? '.'), parse(output ?? imported.sources[0] ?? 'noc').name);
  const placed = imported.files.map((file) => ({ ...file, path: placeFor(stem, file) }));
  const paths = Object.fromEntries(placed.map(({ option, path }) => [option, basename(path)]));
  const config = { ...imported.config, ...paths };
  const text = /\.json$/i.test(output ?? '')
    ? `${JSON.stringify(config, null, 2)}\n`
    : yamlOf(config, [command, ...findingLines(imported.findings)]);

  const fresh = placed.filter(({ path }) => isFree(path));
  const written: string[] = [];
  try {
    for (const { path, contents } of fresh) {
      writeWhole(path, contents);
      written.push(path);
    }
    if (output !== undefined) writeWhole(output, text);
  } catch (error) {
    for (const path of written) rmSync(path, { force: true });
    throw error;
  }
  const sideFiles = placed.map(({ path }) => path);
  return { config, text, files: output === undefined ? sideFiles : [output, ...sideFiles] };
}
