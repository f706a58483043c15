// Brings a folder up to date, and never overwrites or removes what an export did not write.
import { mkdirSync, readdirSync, rmdirSync, unlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { InputError, reasonOf } from '../../design/errors.ts';
import { requireWritable, writeWhole } from '../write-file.ts';
import { hashOf, MANIFEST, type Manifest, manifestText, readManifest } from './manifest.ts';
import { Survey } from './survey.ts';

const MOST_OBSTACLES_SHOWN = 10;

/** By path from the folder, with `/` between its parts. */
export type Files = ReadonlyMap<string, string | Buffer>;

export interface Changes {
  /** Those that were missing or out of date. */
  readonly written: readonly string[];
  readonly removed: readonly string[];
  /** No longer part of the export, but changed since one wrote them. They are now the user's. */
  readonly kept: readonly string[];
}

/** The hash of each file, by its path. */
type Hashes = ReadonlyMap<string, string>;

function foldersOf(paths: Iterable<string>): string[] {
  const above = (path: string): string[] => {
    const parent = posix.dirname(path);
    return parent === '.' ? [] : [...above(parent), parent];
  };
  return [...new Set([...paths].flatMap(above))];
}

function refuseCaseClash(paths: Iterable<string>): void {
  const seen = new Map<string, string>();
  for (const path of paths) {
    const other = seen.get(path.toLowerCase());
    const problem = 'would be one file on a disk that ignores case. Use names that differ by more';
    if (other) throw new InputError(`${other} and ${path} ${problem}.`);
    seen.set(path.toLowerCase(), path);
  }
}

function refuseObstacles(folder: string, obstacles: readonly string[]): void {
  if (obstacles.length === 0) return;
  const more = obstacles.length - MOST_OBSTACLES_SHOWN;
  const lines = [
    ...obstacles.slice(0, MOST_OBSTACLES_SHOWN),
    ...(more > 0 ? [`and ${more} more`] : []),
  ];
  throw new InputError(
    `nothing was written to ${folder}, because:\n${lines.map((line) => `  ${line}\n`).join('')}` +
      'Move or delete what is in the way, or choose another -o.',
  );
}

/** Whatever has the path's name, in any case, and is neither `expected` there nor an own file. */
function misfits(survey: Survey, path: string, expected: 'file' | 'folder', own: Hashes): string[] {
  return survey.namesakes(path).flatMap((entry) => {
    if (entry.path === path && entry.kind === expected) return [];
    if (own.has(entry.path)) return [];
    return entry.path === path
      ? [`${path} is a ${entry.kind}, where the export has a ${expected}`]
      : [`${entry.path} differs only in case from the export's ${path}`];
  });
}

/** The files that are still as an export left them. */
function ownFiles(survey: Survey, manifest: Manifest): Hashes {
  const own = new Map<string, string>();
  for (const [path, hashes] of manifest) {
    const hash = survey.hashAt(path);
    if (hash !== undefined && hashes.includes(hash)) own.set(path, hash);
  }
  return own;
}

interface Plan extends Changes {
  /** The old contents and the new are both ours, so an export that is cut short can be run again. */
  readonly during: Manifest;
  readonly after: Manifest;
}

function plan(folder: string, files: Files): Plan {
  const survey = new Survey(folder);
  refuseObstacles(folder, misfits(survey, MANIFEST, 'file', new Map()));
  const manifest: Manifest = survey.kindAt(MANIFEST)
    ? readManifest(join(folder, MANIFEST))
    : new Map();
  const own = ownFiles(survey, manifest);

  const obstacles = foldersOf(files.keys()).flatMap((path) => misfits(survey, path, 'folder', own));
  const during = new Map([...own].map(([path, hash]) => [path, [hash]]));
  const after = new Map<string, string[]>();
  const written: string[] = [];
  for (const [path, contents] of files) {
    obstacles.push(...misfits(survey, path, 'file', own));
    const wanted = hashOf(contents);
    const found = own.get(path) ?? survey.hashAt(path);
    if (found !== undefined && !own.has(path)) {
      // A file of the user's that has the right bytes is in nobody's way, and it stays theirs.
      const why = manifest.has(path) ? 'was edited since the last export' : 'is not from an export';
      if (found !== wanted) obstacles.push(`${path} ${why}`);
      continue;
    }
    after.set(path, [wanted]);
    if (found === wanted) continue;
    written.push(path);
    during.set(path, [...(during.get(path) ?? []), wanted]);
  }
  refuseObstacles(folder, obstacles);

  for (const path of written) if (own.has(path)) requireWritable(join(folder, path));
  const stale = [...manifest.keys()].filter((path) => !files.has(path) && survey.kindAt(path));
  const removed = stale.filter((path) => own.has(path));
  return { written, removed, kept: stale.filter((path) => !own.has(path)), during, after };
}

function attempt(verb: string, path: string, action: (path: string) => unknown): void {
  try {
    action(path);
  } catch (cause) {
    throw new InputError(`cannot ${verb} ${path}: ${reasonOf(cause)}.`, { cause });
  }
}

function makeFolder(folder: string): void {
  attempt('make', folder, (path) => mkdirSync(path, { recursive: true }));
}

function removeIfEmpty(folder: string): void {
  attempt('remove', folder, (path) => readdirSync(path).length === 0 && rmdirSync(path));
}

/** Everything that could refuse the export is checked before the first byte is written. */
export function updateFolder(folder: string, files: Files): Changes {
  refuseCaseClash(files.keys());
  const { during, after, ...changes } = plan(folder, files);
  const at = (path: string): string => join(folder, path);
  const needed = foldersOf(files.keys());

  makeFolder(folder);
  writeWhole(at(MANIFEST), manifestText(during));
  // Stale files go first, since one may be a new file's namesake in another case.
  for (const path of changes.removed) attempt('remove', at(path), unlinkSync);
  for (const path of foldersOf(changes.removed).toReversed()) {
    if (!needed.includes(path)) removeIfEmpty(at(path));
  }
  for (const path of needed) makeFolder(at(path));
  for (const [path, contents] of files) {
    if (changes.written.includes(path)) writeWhole(at(path), contents);
  }
  writeWhole(at(MANIFEST), manifestText(after));
  return changes;
}
