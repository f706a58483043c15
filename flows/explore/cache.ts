// Results by key, a file each. Many processes, on many machines, may use one folder at once.
import { createHash } from 'node:crypto';
import { accessSync, constants, mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError, reasonOf } from '../../design/errors.ts';
import { writeWhole } from '../write-file.ts';

/** Of an entry's format. It is in the file's name, so that another format never overwrites it. */
const VERSION = 1;

export function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex');
}

export class Cache {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = resolve(folder);
    try {
      mkdirSync(this.folder, { recursive: true });
      accessSync(this.folder, constants.W_OK);
    } catch (cause) {
      const problem = `cannot keep results in ${folder}: ${reasonOf(cause)}`;
      throw new InputError(`${problem}. Name another folder with --cache.`, { cause });
    }
  }

  /** `undefined` if the entry is missing or damaged. */
  read(key: string): unknown {
    try {
      const { version, result, checksum } = JSON.parse(readFileSync(this.#fileOf(key), 'utf8'));
      return version === VERSION && checksum === digestOf([key, result]) ? result : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, result: object): void {
    const entry = { version: VERSION, result, checksum: digestOf([key, result]) };
    writeWhole(this.#fileOf(key), `${JSON.stringify(entry)}\n`);
  }

  #fileOf(key: string): string {
    return join(this.folder, `${key}.v${VERSION}.json`);
  }
}
