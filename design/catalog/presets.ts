import type { Config } from '../options/reader.ts';
import type { Entry } from './entry.ts';

export interface PresetEntry extends Entry {
  /** A block takes those of the settings that it has options for. */
  readonly settings: Config;
}

export const PRESETS = {
  small: {
    summary: 'The least area at full rate: one VC of three flits',
    example: 'network --size 2x2 --preset small',
    settings: { vcs: 1, depth: 3 },
  },
  throughput: {
    summary: 'Four VCs of four flits, with frames free to overtake',
    example: 'network --size 2x2 --preset throughput',
    settings: { vcs: 4, depth: 4, ordering: 'any' },
  },
  fpga: {
    summary: 'Two VCs of sixteen flits in LUT RAM, which holds that many at no extra cost',
    example: 'network --size 2x2 --preset fpga',
    settings: { vcs: 2, depth: 16, memory: 'lutram' },
  },
} as const satisfies Record<string, PresetEntry>;

export type PresetName = keyof typeof PRESETS;
