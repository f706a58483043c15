import type { Entry } from './entry.ts';

export const SWITCHINGS = {
  wormhole: {
    summary: 'A head needs one free slot downstream, and packets may share a buffer',
    example: 'network --size 2x2 --switching wormhole',
  },
  'cut-through': {
    summary: 'A head needs room for the longest packet, so a blocked packet frees its links',
    example: 'network --size 2x2 --pipeline single-cycle --switching cut-through',
  },
  atomic: {
    summary: 'A head needs an empty buffer, so no buffer ever holds two packets',
    example: 'network --size 2x2 --pipeline single-cycle --switching atomic',
  },
} as const satisfies Record<string, Entry>;

export type SwitchingKind = keyof typeof SWITCHINGS;
