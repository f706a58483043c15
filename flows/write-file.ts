import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { InputError, reasonOf } from '../design/errors.ts';

function unwritable(file: string, cause: unknown): InputError {
  return new InputError(`cannot write ${file}: ${reasonOf(cause)}.`, { cause });
}

/** Refuses a file that cannot be written, before any slow work is spent on its contents. */
export function requireWritable(file: string): void {
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error('it is a folder');
    accessSync(existing ? file : dirname(file), constants.W_OK);
  } catch (cause) {
    throw unwritable(file, cause);
  }
}

/** Writes all of the file or none of it, so that a failure leaves an earlier one whole. */
export function writeWhole(file: string, contents: string | Buffer): void {
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    // Renaming over a file would ignore its write protection, and would replace a device or pipe.
    if (existing) accessSync(file, constants.W_OK);
    if (existing && !existing.isFile()) writeFileSync(file, contents);
    else writeFileAtomic.sync(file, contents);
  } catch (cause) {
    throw unwritable(file, cause);
  }
}
