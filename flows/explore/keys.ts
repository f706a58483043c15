// A task's key: a digest of everything that its result depends on, and of nothing else.
import { readdirSync, readFileSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import type { Config } from '../../design/options/reader.ts';
import type { Setting } from '../../design/options/types.ts';
import { readText } from '../../design/read-text.ts';
import { PACKAGE_ROOT, packageVersion } from '../../templates/package-root.ts';
import { digestOf } from './cache.ts';
import { POINT_OPTIONS } from './options.ts';
import { toolsFor } from './synthesis.ts';
import type { Task } from './task.ts';

/** Above the limit of any file that an option names. */
const MAX_FILE_BYTES = 256 * 2 ** 20;

/** The binary's bundles and the templates. A checkout changes while its version number does not. */
const PROGRAM = { 'dist/cli/': '.js', 'dist/chunks/': '.js', 'templates/': '.hbs' };

function programDigest(): string {
  const texts = Object.entries(PROGRAM).flatMap(([path, extension]) => {
    const folder = new URL(path, PACKAGE_ROOT);
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
    const sources = files.filter((file) => file.endsWith(extension));
    return sources.map((file) => readFileSync(new URL(file, folder), 'utf8'));
  });
  return digestOf([packageVersion(), texts]);
}

function mapPaths(config: Config, change: (file: string) => Setting): Config {
  const entries = Object.entries(config).map(([name, value]) => {
    const type = POINT_OPTIONS.find((option) => option.name === name)?.type;
    return [name, typeof value === 'string' && type?.isPath?.(value) ? change(value) : value];
  });
  return Object.fromEntries(entries);
}

/** For a process that may run in another folder. */
export function withFullPaths(config: Config): Config {
  return mapPaths(config, (file) => resolve(file));
}

/** It reads each file, and asks each tool for its version, only once. */
export function keyMaker(): (task: Task) => Promise<string> {
  const known = new Map<string, unknown>();
  const once = <T>(name: string, find: () => T): T => {
    if (!known.has(name)) known.set(name, find());
    return known.get(name) as T;
  };
  // A file's extension may choose its format.
  const contentsOf = (file: string): string =>
    once(`file ${file}`, () => digestOf([extname(file), readText(file, MAX_FILE_BYTES)]));

  return async (task) => {
    const settings = Object.entries(mapPaths(task.settings, contentsOf)).sort();
    const common = [once('program', programDigest), task.kind, settings];
    if (task.kind === 'simulation') return digestOf(common);
    const { liberty: _path, ...flow } = task.flow;
    const tools = await once(JSON.stringify(task.flow), () => toolsFor(task.flow).then(digestOf));
    return digestOf([...common, flow, tools]);
  };
}
