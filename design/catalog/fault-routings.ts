// Algorithms that are told of faults at run time.
import { type DetourRules, withDetours } from '../routing/algorithms/detours.ts';
import { HIPFAR, RR_2D, RR_3D } from '../routing/algorithms/fault-tolerant.ts';
import { inDimensions } from '../routing/algorithms/options.ts';
import { MISSING } from '../topologies/missing.ts';
import { algorithm, type RoutingEntry } from './routing-entry.ts';

function onMesh(dimensions: 2 | 3, rules: DetourRules): RoutingEntry['build'] {
  return algorithm(
    inDimensions(dimensions, (topology, options) => {
      if (options.has(MISSING)) {
        throw options.refuse(MISSING, `does not suit ${rules.name} routing. Use --faults.`);
      }
      return withDetours(topology, rules);
    }),
  );
}

export const FAULT_ROUTINGS = {
  hipfar: {
    summary: 'Passes any one dead router, which it learns of from inputs at run time',
    example: 'network --size 3x2 --routing hipfar',
    topologies: ['mesh'],
    build: onMesh(2, HIPFAR),
  },
  'rr-2d': {
    summary: 'Passes any one dead router or link, which it learns of from inputs at run time',
    example: 'network --size 3x2 --routing rr-2d --faults 1-4',
    topologies: ['mesh'],
    build: onMesh(2, RR_2D),
  },
  'rr-3d': {
    summary: 'As rr-2d, for a 3D mesh on four subnetworks',
    example: 'network --size 2x2x2 --routing rr-3d --depth 2 --width 8',
    topologies: ['mesh'],
    build: onMesh(3, RR_3D),
  },
} as const satisfies Record<string, RoutingEntry>;
