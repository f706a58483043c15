// Algorithms that are told of faults at run time.
import { ROUTING_NAME } from '../blocks/routing-name.ts';
import { type DetourRules, withDetours } from '../routing/algorithms/detours.ts';
import { HIPFAR, RR_2D, RR_3D } from '../routing/algorithms/fault-tolerant.ts';
import { MISSING } from '../topologies/missing.ts';
import { algorithm, type RoutingEntry } from './routing-entry.ts';

function onMesh(dimensions: string, size: string, rules: DetourRules): RoutingEntry['build'] {
  return algorithm((topology, options) => {
    if (topology.position.map(({ name }) => name).join('') !== dimensions) {
      const needs = `needs a ${dimensions.length}D mesh, such as --size ${size}`;
      throw options.refuse(ROUTING_NAME, `${needs}, not a ${topology.description}.`);
    }
    if (options.has(MISSING)) {
      throw options.refuse(MISSING, `does not suit ${rules.name} routing. Use --faults.`);
    }
    return withDetours(topology, rules);
  });
}

export const FAULT_ROUTINGS = {
  hipfar: {
    summary: 'Passes any one dead router, which it learns of from inputs at run time',
    example: 'network --size 3x2 --routing hipfar',
    topologies: ['mesh'],
    build: onMesh('xy', '4x4', HIPFAR),
  },
  'rr-2d': {
    summary: 'Passes any one dead router or link, which it learns of from inputs at run time',
    example: 'network --size 3x2 --routing rr-2d --faults 1-4',
    topologies: ['mesh'],
    build: onMesh('xy', '4x4', RR_2D),
  },
  'rr-3d': {
    summary: 'As rr-2d, for a 3D mesh on four subnetworks',
    example: 'network --size 2x2x2 --routing rr-3d --depth 2 --width 8',
    topologies: ['mesh'],
    build: onMesh('xyz', '4x4x4', RR_3D),
  },
} as const satisfies Record<string, RoutingEntry>;
