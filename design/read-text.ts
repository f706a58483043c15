// The one place where users' files become text.
import { closeSync, openSync, readSync } from 'node:fs';
import { InputError, reasonOf } from './errors.ts';
import { LIMITS } from './limits.ts';

/** Reads no more than `limit + 1` bytes, so that an endless pipe is refused and not swallowed. */
function readAtMost(file: string, limit: number): Buffer {
  const buffer = Buffer.allocUnsafe(limit + 1);
  const descriptor = openSync(file, 'r');
  try {
    let length = 0;
    for (let count = -1; count !== 0 && length <= limit; length += count) {
      count = readSync(descriptor, buffer, length, buffer.length - length, null);
    }
    return buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** By the byte-order mark, or by the zero byte that UTF-16 gives an ASCII first character. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/**
 * A text file in UTF-8 or UTF-16, with `\n` for every line ending. Bytes of another code page
 * become U+FFFD, which is harmless in a comment and matches no name or number elsewhere.
 */
export function readText(file: string, limit: number = LIMITS.fileBytes): string {
  let bytes: Buffer;
  try {
    bytes = readAtMost(file, limit);
  } catch (cause) {
    throw new InputError(`cannot read ${file}: ${reasonOf(cause)}.`, { cause });
  }
  if (bytes.length > limit) {
    throw new InputError(`${file} is larger than the limit of ${limit / 2 ** 20} MB.`);
  }
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes('\0')) throw new InputError(`${file} is not text: save it as UTF-8.`);
  return text.replace(/\r\n?/g, '\n');
}
