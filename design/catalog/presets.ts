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
  sparoflo: {
    summary: 'The router of Kumar et al.: 15 VCs in 32 slots, three classes, 128 bits',
    example: 'network --size 2 --preset sparoflo --width 8',
    settings: {
      pipeline: 'advanced-bundle',
      vcs: 15,
      pool: 32,
      classes: 3,
      width: 128,
      ordering: 'any',
    },
  },
  shortpath: {
    summary: 'The router of Psarras et al.: four VCs of five flits, 64 bits',
    example: 'network --size 2 --preset shortpath --width 8',
    settings: {
      pipeline: 'shortpath',
      vcs: 4,
      depth: 5,
      'va-queue': 6,
      'sa-queue': 2,
      width: 64,
      ordering: 'any',
    },
  },
  scorpio: {
    summary: "The approximate Scorpio router, with the shortpath preset's buffers",
    example: 'network --size 2 --preset scorpio --width 8',
    settings: { pipeline: 'scorpio', vcs: 4, depth: 5, width: 64, ordering: 'any' },
  },
} as const satisfies Record<string, PresetEntry>;

export type PresetName = keyof typeof PRESETS;
