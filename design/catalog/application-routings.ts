// Algorithms that search for routes to suit a table of flows.
import {
  DETOUR_OPTIONS,
  readApsra,
  readFaultolerer,
  readLar,
  SEARCH_OPTIONS,
} from '../routing/application/options.ts';
import { algorithm, type RoutingEntry } from './routing-entry.ts';

export const APPLICATION_ROUTINGS = {
  apsra: {
    summary: 'As many shortest routes for the given flows as close no cycle',
    example: 'network --size 3x2 --routing apsra --vcs 1',
    options: SEARCH_OPTIONS,
    build: algorithm(readApsra),
  },
  lar: {
    summary: 'One shortest route for each given flow, chosen for the least estimated latency',
    example: 'network --size 3x2 --routing lar --vcs 1',
    options: SEARCH_OPTIONS,
    build: algorithm(readLar),
  },
  faultolerer: {
    summary:
      'The least detours that fit the given flows round faults, in tables that can be reloaded',
    example: 'network --size 2x2 --routing faultolerer --loadable --vcs 1',
    options: [...SEARCH_OPTIONS, ...DETOUR_OPTIONS],
    build: algorithm(readFaultolerer),
  },
} as const satisfies Record<string, RoutingEntry>;
