import { dirname, isAbsolute, join } from 'node:path';
import { readText } from '../read-text.ts';
import { parseConfig } from './config-file.ts';
import type { Given } from './reader.ts';
import type { Option } from './types.ts';

function beside(file: string, raw: unknown, type: Option['type']): unknown {
  if (Array.isArray(raw)) return raw.map((item) => beside(file, item, type));
  const isRelative =
    typeof raw === 'string' && raw !== '' && type.isPath?.(raw) && !isAbsolute(raw);
  return isRelative ? join(dirname(file), raw) : raw;
}

/** A configuration file's values. A path in it is relative to the file, wherever nocgen runs. */
export function loadConfig(file: string, known: readonly Option[]): Map<string, Given> {
  const given = parseConfig(readText(file), file);
  for (const { name, type } of known) {
    const value = given.get(name);
    if (value && type.isPath) given.set(name, { ...value, raw: beside(file, value.raw, type) });
  }
  return given;
}
