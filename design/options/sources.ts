import { namesOf } from '../catalog/entry.ts';
import { PRESETS, type PresetName } from '../catalog/presets.ts';
import { type Given, OptionReader } from './reader.ts';
import { choice, type Option } from './types.ts';

export const PRESET: Option<PresetName> = {
  name: 'preset',
  summary: 'Start from a named set of options',
  type: choice(namesOf(PRESETS)),
};

export function givenValues(values: Readonly<Record<string, unknown>>): Map<string, Given> {
  const present = Object.entries(values).filter(([, raw]) => raw !== undefined);
  return new Map(present.map(([name, raw]) => [name, { raw }]));
}

/** Layers the sources, the later over the earlier, and all of them over the preset they name. */
export function readerFor(
  known: readonly Option[],
  ...sources: readonly ReadonlyMap<string, Given>[]
): OptionReader {
  const given = new Map(sources.flatMap((source) => [...source]));
  const reader = new OptionReader(known, given);
  const preset = reader.read(PRESET);
  if (preset === undefined) return reader;

  const settings = Object.entries(PRESETS[preset].settings);
  const usable = settings.filter(([name]) => known.some((option) => option.name === name));
  if (usable.length === 0) throw reader.refuse(PRESET, 'sets nothing that this block has.');
  const base = usable.map(([name, raw]): [string, Given] => [name, { raw, mayGoUnused: true }]);
  given.delete(PRESET.name);
  return new OptionReader(known, new Map([...base, ...given]));
}
