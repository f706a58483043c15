import {
  byCluster,
  byNode,
  bySector,
  MEAN_PACKET,
  neighboursOnPath,
  type Sense,
} from '../congestion/options.ts';
import type { Entry } from './entry.ts';

const SELECTIONS = {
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

export interface AwareEntry extends Entry {
  readonly sense: Sense;
  /** What decides where it leaves a tie. By default, `lowest-dimension`. */
  readonly ties?: SelectionKind;
}

const AWARE = {
  nop: {
    summary: 'Neighbors-on-Path: the port with the most room two hops away, on legal routes',
    example: 'network --size 3x2 --routing west-first --vcs 1 --selection nop',
    sense: neighboursOnPath,
    ties: 'random',
  },
  'congestion-flag': {
    summary: 'The first free port whose next buffer does not flag congestion',
    example: 'network --size 2x2 --routing west-first --vcs 1 --selection congestion-flag',
    sense: () => ({ sendsFlags: true }),
  },
  'q-routing': {
    summary: 'The free port with the least delay, as learnt for each destination',
    example: 'network --size 3x2 --routing west-first --vcs 1 --selection q-routing',
    sense: byNode,
  },
  'c-routing': {
    summary: 'As q-routing, with one estimate for all nodes of another cluster',
    example: 'network --size 3x2 --routing west-first --vcs 1 --selection c-routing',
    sense: byCluster,
  },
  haraq: {
    summary: 'Delays learnt for each compass sector in 24 bytes; detours once short ways are slow',
    example: 'network --size 2x2 --routing hara --selection haraq',
    options: [MEAN_PACKET],
    sense: bySector,
  },
} as const satisfies Record<string, AwareEntry>;

export type AwareSelectionKind = keyof typeof AWARE;

/** Those that listen to the neighbours, over wires of their own. */
export const AWARE_SELECTIONS: Readonly<Record<AwareSelectionKind, AwareEntry>> = AWARE;

export function isAware(kind: string): kind is AwareSelectionKind {
  return kind in AWARE;
}

export const ALL_SELECTIONS = { ...SELECTIONS, ...AWARE_SELECTIONS };
