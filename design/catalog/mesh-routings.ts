// Algorithms that divide a mesh's channels into subnetworks, none of which holds a cycle.
import { adaptive3d } from '../routing/algorithms/adaptive-3d.ts';
import { dyxy, hara, madY } from '../routing/algorithms/double-y.ts';
import {
  adaptiveHamiltonian,
  enhancedHamum,
  hamiltonian,
} from '../routing/algorithms/hamiltonian.ts';
import { inDimensions } from '../routing/algorithms/options.ts';
import { algorithm, type RoutingEntry } from './routing-entry.ts';

export const MESH_ROUTINGS = {
  dyxy: {
    summary: 'Every shortest route, with a VC along y for eastbound packets and one for the rest',
    example: 'network --size 2x2 --routing dyxy',
    topologies: ['mesh'],
    build: algorithm(inDimensions(2, dyxy)),
  },
  'mad-y': {
    summary: 'As dyxy, but a packet may take either VC along y while both are safe',
    example: 'network --size 2x2 --routing mad-y',
    topologies: ['mesh'],
    build: algorithm(inDimensions(2, madY)),
  },
  hara: {
    summary: 'As mad-y, with detours and U-turns',
    example: 'network --size 2x2 --routing hara',
    topologies: ['mesh'],
    build: algorithm(inDimensions(2, hara)),
  },
  hamiltonian: {
    summary: 'One shortest route along the labels of a path that snakes through the mesh',
    example: 'network --size 2x3 --routing hamiltonian --vcs 1',
    topologies: ['mesh'],
    build: algorithm(hamiltonian),
  },
  hamum: {
    summary: 'Every shortest route on which those labels only rise or only fall',
    example: 'network --size 2x3 --routing hamum --vcs 1',
    topologies: ['mesh'],
    build: algorithm(inDimensions(2, (mesh) => adaptiveHamiltonian('hamum', mesh))),
  },
  'enhanced-hamum': {
    summary: 'As hamum, with detours along a row',
    example: 'network --size 2x3 --routing enhanced-hamum --vcs 1',
    topologies: ['mesh'],
    build: algorithm(inDimensions(2, enhancedHamum)),
  },
  mar: {
    summary: 'As hamum, for a 3D mesh',
    example: 'network --size 2x2x2 --routing mar --vcs 1 --depth 2 --width 8',
    topologies: ['mesh'],
    build: algorithm(inDimensions(3, (mesh) => adaptiveHamiltonian('mar', mesh))),
  },
  'adaptive-3d-224': {
    summary: 'Every shortest route through a 3D mesh, on 2, 2 and 4 VCs along x, y and z',
    example: 'network --size 2x2x2 --routing adaptive-3d-224 --depth 2 --width 8',
    topologies: ['mesh'],
    build: algorithm(inDimensions(3, adaptive3d)),
  },
} as const satisfies Record<string, RoutingEntry>;
