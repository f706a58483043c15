import { accessSync, constants, statSync, writeFileSync } from 'node:fs';
import writeFileAtomic from 'write-file-atomic';
import { InputError, reasonOf } from '../design/errors.ts';

/** Writes all of the file or none of it, so that a failure leaves an earlier one whole. */
export function writeWhole(file: string, contents: string | Buffer): void {
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    // Renaming over a file would ignore its write protection, and would replace a device or pipe.
    if (existing) accessSync(file, constants.W_OK);
    if (existing && !existing.isFile()) writeFileSync(file, contents);
    else writeFileAtomic.sync(file, contents);
  } catch (cause) {
    throw new InputError(`cannot write ${file}: ${reasonOf(cause)}.`, { cause });
  }
}
