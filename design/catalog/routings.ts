import { xy } from '../routing/algorithms/xy.ts';
import { ADAPTIVE_ROUTINGS } from './adaptive-routings.ts';
import { APPLICATION_ROUTINGS } from './application-routings.ts';
import { DETERMINISTIC_ROUTINGS } from './deterministic-routings.ts';
import { FAULT_ROUTINGS } from './fault-routings.ts';
import { LBDR_ROUTINGS } from './lbdr-routings.ts';
import { MESH_ROUTINGS } from './mesh-routings.ts';
import { algorithm, type RoutingEntry } from './routing-entry.ts';

export const ROUTINGS = {
  xy: {
    summary: 'Dimension order: finish x, then y, then z',
    example: 'network --size 2x3 --routing xy',
    topologies: ['mesh'],
    build: algorithm(xy),
  },
  ...DETERMINISTIC_ROUTINGS,
  ...ADAPTIVE_ROUTINGS,
  ...MESH_ROUTINGS,
  ...LBDR_ROUTINGS,
  ...FAULT_ROUTINGS,
  ...APPLICATION_ROUTINGS,
} as const satisfies Record<string, RoutingEntry>;

export type RoutingKind = keyof typeof ROUTINGS;
