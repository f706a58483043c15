import type { Config } from './reader.ts';
import type { Setting } from './types.ts';

function words(name: string, setting: Setting): string[] {
  if (typeof setting === 'boolean') return [setting ? `--${name}` : `--no-${name}`];
  return [`--${name}`, String(setting)];
}

/** The flags that give these settings. */
export function flagsFor(config: Config): string[] {
  return Object.entries(config).flatMap(([name, setting]) => words(name, setting));
}

function quoted(word: string): string {
  return /^[\w.,:/+@%=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A `nocgen` command for people to read or paste. */
export function commandLine(args: readonly string[]): string {
  return ['nocgen', ...args].map(quoted).join(' ');
}
