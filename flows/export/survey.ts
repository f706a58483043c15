// What a folder holds, as far as an export needs to know. No symbolic link in it is followed.
import { type Dirent, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { InputError, reasonOf } from '../../design/errors.ts';
import { hashOf } from './manifest.ts';

export type Kind = 'file' | 'folder' | 'symbolic link' | 'special file';

export interface Entry {
  /** From the surveyed folder, with `/` between its parts. */
  readonly path: string;
  readonly kind: Kind;
}

function kindOf(entry: Dirent): Kind {
  if (entry.isSymbolicLink()) return 'symbolic link';
  if (entry.isDirectory()) return 'folder';
  return entry.isFile() ? 'file' : 'special file';
}

/** Names come from listings, so the answers are the same whether or not a disk tells case apart. */
export class Survey {
  readonly #root: string;
  readonly #listings = new Map<string, readonly Entry[]>();

  constructor(root: string) {
    this.#root = root;
  }

  /** What is at the path, and what differs from it only by the case of its last part. */
  namesakes(path: string): Entry[] {
    const parent = posix.dirname(path);
    if (parent !== '.' && this.kindAt(parent) !== 'folder') return [];
    return this.#list(parent).filter((entry) => entry.path.toLowerCase() === path.toLowerCase());
  }

  kindAt(path: string): Kind | undefined {
    return this.namesakes(path).find((entry) => entry.path === path)?.kind;
  }

  /** Of a plain file; anything else has none. */
  hashAt(path: string): string | undefined {
    if (this.kindAt(path) !== 'file') return undefined;
    const file = join(this.#root, path);
    try {
      return hashOf(readFileSync(file));
    } catch (cause) {
      throw new InputError(`cannot read ${file}: ${reasonOf(cause)}.`, { cause });
    }
  }

  #list(parent: string): readonly Entry[] {
    const listing = this.#listings.get(parent) ?? this.#read(parent);
    this.#listings.set(parent, listing);
    return listing;
  }

  #read(parent: string): Entry[] {
    const folder = join(this.#root, parent);
    try {
      return readdirSync(folder, { withFileTypes: true }).map((entry) => ({
        path: posix.join(parent, entry.name),
        kind: kindOf(entry),
      }));
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return [];
      throw new InputError(`cannot export into ${folder}: ${reasonOf(cause)}.`, { cause });
    }
  }
}
