import {
  ABTM_OPTIONS,
  ABTM_POLICY_OPTIONS,
  LBDR_OPTIONS,
  readAbtm,
  readLbdr,
} from '../routing/lbdr-options.ts';
import { algorithm, type RoutingEntry } from './routing-entry.ts';

export const LBDR_ROUTINGS = {
  lbdr: {
    summary:
      'Twelve bits in each router give any turn model, on a mesh with or without its corners',
    example: 'network --size 3x2 --missing nw --routing lbdr',
    topologies: ['mesh'],
    options: LBDR_OPTIONS,
    build: algorithm(readLbdr('lbdr')),
  },
  'lbdr-e': {
    summary: 'LBDR that sees two hops ahead, and so keeps more paths',
    example: 'network --size 3x3 --routing lbdr-e --turns odd-even',
    topologies: ['mesh'],
    options: LBDR_OPTIONS,
    build: algorithm(readLbdr('lbdr-e')),
  },
  abtm: {
    summary: 'The abacus turn model, with beads that pins move under live traffic',
    example: 'network --size 2x3 --routing abtm',
    topologies: ['mesh'],
    options: ABTM_OPTIONS,
    build: algorithm(readAbtm('abtm', 'commanded')),
  },
  'abtm-arm-wrestling': {
    summary: 'AbTM in which the two routers beside a bead pull it towards their demand',
    example: 'network --size 2x3 --routing abtm-arm-wrestling',
    topologies: ['mesh'],
    options: ABTM_POLICY_OPTIONS,
    build: algorithm(readAbtm('abtm-arm-wrestling', 'arm-wrestling')),
  },
  'abtm-tug-war': {
    summary: 'AbTM in which the whole column pulls, each router half as hard as the one before',
    example: 'network --size 2x3 --routing abtm-tug-war',
    topologies: ['mesh'],
    options: ABTM_POLICY_OPTIONS,
    build: algorithm(readAbtm('abtm-tug-war', 'tug-war')),
  },
} as const satisfies Record<string, RoutingEntry>;
