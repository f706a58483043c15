import { isMap, isNode, isScalar } from 'yaml';
import { InputError } from '../errors.ts';
import { FileValue, parseYaml } from '../yaml-file.ts';
import type { Given } from './reader.ts';

/** Each top-level key of a YAML or JSON file, with its value and its place. */
export function parseConfig(source: string, file: string): Map<string, Given> {
  const { document, placeOf } = parseYaml(source, file, 'a configuration');
  const { contents } = document;
  const given = new Map<string, Given>();
  if (contents === null || (isScalar(contents) && contents.value === null)) return given;
  if (!isMap(contents)) {
    const expected = 'expected option names with their values, such as "vcs: 2"';
    throw new InputError(`${placeOf(contents.range[0])}: ${expected}.`);
  }

  for (const { key, value } of contents.items) {
    const offset = isNode(key) ? key.range[0] : contents.range[0];
    const place = placeOf(offset);
    const name = String(key).trim().toLowerCase();
    if (given.has(name)) throw new InputError(`${place}: ${name} is set twice.`);
    try {
      // YAML would read a size such as 0x4 as a hexadecimal number.
      const isHexadecimal = isScalar(value) && value.format === 'HEX';
      const raw: unknown = isHexadecimal ? value.source : (value?.toJS(document) ?? null);
      // A value can contain itself through an alias; this refuses one that does.
      JSON.stringify(raw);
      const inFile = new FileValue({ document, placeOf }, value, offset);
      // `$schema` is for editors.
      if (name !== '$schema') given.set(name, { raw, place, value: inFile });
    } catch (cause) {
      throw new InputError(`${place}: the value of ${name} has a broken alias.`, { cause });
    }
  }
  return given;
}
