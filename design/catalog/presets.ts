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
    example: 'network --size 2 --preset sparoflo --width 8 --vcs 6 --pool 10',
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
  'peh-dally-wormhole': {
    summary: 'The three-stage wormhole router of Peh and Dally, with 8 flits an input',
    example: 'network --size 2x2 --preset peh-dally-wormhole',
    settings: { pipeline: 'wormhole-3stage', depth: 8 },
  },
  'peh-dally-vc': {
    summary: 'The four-stage router of Peh and Dally, with two VCs of four flits',
    example: 'network --size 2x2 --preset peh-dally-vc',
    settings: { pipeline: 'vc-4stage', vcs: 2, depth: 4, ordering: 'any' },
  },
  'peh-dally-speculative': {
    summary: 'The speculative router of Peh and Dally, with two VCs of four flits',
    example: 'network --size 2x2 --preset peh-dally-speculative',
    settings: { pipeline: 'vc-speculative', vcs: 2, depth: 4, ordering: 'any' },
  },
  'low-latency': {
    summary: 'The single-cycle router of Rao and Naganjaneyulu: two VCs of four 64-bit flits',
    example: 'network --size 2x2 --preset low-latency',
    settings: { pipeline: 'precomputed', vcs: 2, depth: 4, width: 64, ordering: 'any' },
  },
  'lu-jantsch': {
    summary: 'The p-sink router of Lu and Jantsch: three VCs of two flits, and sinks of four',
    example: 'network --size 2x2 --preset lu-jantsch',
    settings: { pipeline: 'sequential', ejection: 'p-sink', vcs: 3, depth: 2, ordering: 'any' },
  },
  anoc: {
    summary: 'The aNoC router of Hsu et al.: four VCs of four 32-bit flits',
    example: 'network --size 2 --preset anoc',
    settings: { pipeline: 'anoc-pipelined', vcs: 4, depth: 4, width: 32, ordering: 'any' },
  },
  'boppana-chalasani': {
    summary: "Boppana and Chalasani's central buffers of four flits, under negative-hop routing",
    example: 'network --size 2x2 --preset boppana-chalasani',
    settings: { pipeline: 'central-buffer-router', routing: 'negative-hop', depth: 4 },
  },
} as const satisfies Record<string, PresetEntry>;

export type PresetName = keyof typeof PRESETS;
