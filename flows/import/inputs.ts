// The words after `nocgen import FORMAT`, and the lines of the files that they name.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '../../design/errors.ts';
import type { Assignment, ForeignSettings } from './foreign-settings.ts';

export const COMMAND_LINE = 'command line';

/** The assignment, if the word is `key=value` and not the name of a file. */
export function overrideIn(word: string): Assignment | undefined {
  const [, key, value] = /^\s*(\w+)\s*=\s*(.*?)[;\s]*$/s.exec(word) ?? [];
  if (key === undefined || existsSync(word)) return undefined;
  if (value === '') throw new InputError(`${COMMAND_LINE}: ${key} needs a value after its =.`);
  return { key: key.toLowerCase(), value, place: COMMAND_LINE };
}

/** Both simulators look in the working folder. People also expect it beside their other `files`. */
export function namedFile<Key extends string>(
  settings: ForeignSettings<Key>,
  key: Key,
  files: readonly string[],
): string {
  const name = settings.text(key);
  if (name === '') throw settings.refuse(key, 'must name a file.');
  const beside = isAbsolute(name) ? [] : files.map((file) => join(dirname(file), name));
  const found = [name, ...beside].find((file) => existsSync(file));
  if (found !== undefined) return found;
  throw settings.refuse(key, 'is neither in this folder nor beside the configuration.');
}

export interface Line {
  readonly text: string;
  /** `file:line`. */
  readonly place: string;
}

/** Those that are not blank, trimmed. */
export function linesOf(text: string, file: string): Line[] {
  return text
    .split('\n')
    .map((line, index) => ({ text: line.trim(), place: `${file}:${index + 1}` }))
    .filter((line) => line.text !== '');
}
