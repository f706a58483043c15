import type { Entry } from './entry.ts';

export const SELECTIONS = {
  'buffer-level': {
    summary: 'Of the free ports, the one with the most credits',
    example: 'network --size 2x2 --routing lbdr --selection buffer-level',
  },
  random: {
    summary: 'Of the free ports, one that a shift register picks',
    example: 'network --size 2x2 --routing lbdr --selection random',
  },
  'lowest-dimension': {
    summary: 'Of the free ports, the one with the lowest number',
    example: 'network --size 2x2 --routing lbdr --selection lowest-dimension',
  },
} as const satisfies Record<string, Entry>;

export type SelectionKind = keyof typeof SELECTIONS;
