// The record of what an export wrote, by which a later one tells its own files from the user's.
import { createHash } from 'node:crypto';
import { InputError } from '../../design/errors.ts';
import { readText } from '../../design/read-text.ts';
import { shown } from '../../design/text.ts';

export const MANIFEST = '.nocgen-export.json';
const VERSION = 1;

/** By path, the hashes of the contents that are ours. There are several only during an export. */
export type Manifest = ReadonlyMap<string, readonly string[]>;

/** No part is empty or starts with a dot, so a path cannot leave the folder. */
const OWN_PATH = /^\w[\w.-]*(\/\w[\w.-]*)*$/;
const HASH = /^[0-9a-f]{64}$/;

export function hashOf(contents: string | Buffer): string {
  return createHash('sha256').update(contents).digest('hex');
}

export function manifestText(manifest: Manifest): string {
  const paths = [...manifest.keys()].sort();
  const files = paths.map((path) => ({ path, sha256: manifest.get(path) }));
  return `${JSON.stringify({ version: VERSION, files }, null, 2)}\n`;
}

export function readManifest(file: string): Manifest {
  const refuse = (problem: string): InputError =>
    new InputError(`${file} ${problem}. Nothing was written: restore it, or choose another -o.`);
  let root: { version?: unknown; files?: unknown };
  try {
    root = Object(JSON.parse(readText(file)));
  } catch (error) {
    throw error instanceof SyntaxError ? refuse('is damaged: it is not JSON') : error;
  }
  if (root.version === undefined) throw refuse('is damaged: it has no version');
  if (root.version !== VERSION) {
    throw refuse(`has version ${shown(root.version)}, and this nocgen reads only ${VERSION}`);
  }
  if (!Array.isArray(root.files)) throw refuse('is damaged: it has no list of files');

  const entries = root.files.map((entry: unknown): [string, string[]] => {
    const { path, sha256 }: { path?: unknown; sha256?: unknown } = Object(entry);
    if (typeof path !== 'string' || !OWN_PATH.test(path)) {
      throw refuse(`is damaged: ${shown(path)} is not a path that an export writes`);
    }
    if (!Array.isArray(sha256) || !sha256.every((hash) => HASH.test(hash))) {
      throw refuse(`is damaged: ${path} has no list of hashes`);
    }
    return [path, sha256];
  });
  return new Map(entries);
}
