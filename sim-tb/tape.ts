import { closeSync, openSync, readSync, writeFileSync } from 'node:fs';

/** Words that are appended and then read back in order. They are on disk, as a run may be long. */
export class Tape {
  readonly #descriptor: number;
  #bytesRead = 0;

  constructor(file: string) {
    this.#descriptor = openSync(file, 'w+');
  }

  append(words: Int32Array): void {
    writeFileSync(this.#descriptor, words);
  }

  /** Fills `words`, or says that the tape has ended. */
  read(words: Int32Array): boolean {
    const count = readSync(this.#descriptor, words, 0, words.byteLength, this.#bytesRead);
    this.#bytesRead += count;
    return count === words.byteLength;
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}
