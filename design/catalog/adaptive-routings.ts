// Algorithms that give a packet a choice of ways.
import { duato, optY, starChannel } from '../routing/algorithms/escape.ts';
import { highestPositiveLast } from '../routing/algorithms/highest-positive-last.ts';
import {
  improvedNegativeHop,
  linkColourHop,
  negativeHop,
} from '../routing/algorithms/hop-rules.ts';
import { duatoHypercube, enhancedFullyAdaptive, pCube } from '../routing/algorithms/hypercube.ts';
import { minimalAdaptive, needsTable } from '../routing/algorithms/minimal.ts';
import { oddEven } from '../routing/algorithms/odd-even.ts';
import {
  BAN,
  HOP_OPTIONS,
  limitTable,
  MISROUTES,
  NON_MINIMAL,
  planar,
  readBannedTurns,
  readHopScheme,
  readTurnModel,
} from '../routing/algorithms/options.ts';
import { negativeFirstTorus } from '../routing/algorithms/torus.ts';
import {
  allButOneNegativeFirst,
  allButOnePositiveLast,
  negativeFirst,
  northLast,
  westFirst,
} from '../routing/algorithms/turn-model.ts';
import { algorithm, type RoutingEntry } from './routing-entry.ts';

const TURN_MODEL = { topologies: ['mesh'], options: [NON_MINIMAL] } as const;
const COLOURED_GRID = { topologies: ['mesh', 'torus', 'hypercube'], options: HOP_OPTIONS } as const;

export const ADAPTIVE_ROUTINGS = {
  'turn-model': {
    ...TURN_MODEL,
    summary: 'Every shortest route that avoids the turns of --ban',
    example: 'network --size 3x2 --routing turn-model --ban EN,WN --non-minimal --vcs 1',
    options: [BAN, NON_MINIMAL],
    build: algorithm(planar(readBannedTurns)),
  },
  'west-first': {
    ...TURN_MODEL,
    summary: 'All hops to the west, and then any shortest way',
    example: 'network --size 3x2 --routing west-first --vcs 1',
    build: algorithm(planar(readTurnModel('west-first', westFirst))),
  },
  'north-last': {
    ...TURN_MODEL,
    summary: 'Any shortest way that leaves the hops to the north until last',
    example: 'network --size 2x3 --routing north-last --vcs 1',
    build: algorithm(planar(readTurnModel('north-last', northLast))),
  },
  'negative-first': {
    ...TURN_MODEL,
    summary: 'The negative hops in any order, and then the positive ones',
    example: 'network --size 3x2 --routing negative-first',
    build: algorithm(readTurnModel('negative-first', negativeFirst)),
  },
  abonf: {
    ...TURN_MODEL,
    summary: 'All-but-one-negative-first: west-first for any number of dimensions',
    example: 'network --size 2x2x2 --routing abonf --vcs 1',
    build: algorithm(readTurnModel('abonf', allButOneNegativeFirst)),
  },
  abopl: {
    ...TURN_MODEL,
    summary: 'All-but-one-positive-last: north-last for any number of dimensions',
    example: 'network --size 2x2x2 --routing abopl --vcs 1',
    build: algorithm(readTurnModel('abopl', allButOnePositiveLast)),
  },
  'odd-even': {
    summary: 'Bans different turns in odd and even columns, which spreads the choice evenly',
    example: 'network --size 4x2 --routing odd-even --vcs 1',
    topologies: ['mesh'],
    build: algorithm(planar(oddEven)),
  },
  dyad: {
    summary: 'One fixed odd-even route while no neighbour is congested, and any while one is',
    example: 'network --size 3x2 --routing dyad --vcs 1',
    topologies: ['mesh'],
    build: algorithm(planar(() => ({ ...oddEven(), name: 'dyad', isDyad: true }))),
  },
  'negative-first-torus': {
    summary: 'A torus on one VC: links that lower a coordinate, and then links that raise one',
    example: 'network --topology torus --size 3x2 --routing negative-first-torus --vcs 1',
    topologies: ['torus'],
    build: algorithm(negativeFirstTorus),
  },
  'p-cube': {
    summary: 'Clear the wrong bits in any order, and then set the others',
    example: 'network --topology hypercube --size 8 --routing p-cube --vcs 1',
    topologies: ['hypercube'],
    options: [NON_MINIMAL],
    build: algorithm((topology, options) => pCube(topology, options.read(NON_MINIMAL))),
  },
  'highest-positive-last': {
    summary: 'Non-minimal on one VC, safe by its waiting graph',
    example: 'network --size 3x2 --routing highest-positive-last --vcs 1',
    topologies: ['mesh'],
    options: [MISROUTES],
    build: algorithm((topology, options) => highestPositiveLast(topology, options.read(MISROUTES))),
  },
  duato: {
    summary: 'Every shortest route, with dimension order on escape VCs',
    example: 'network --size 3x2 --routing duato',
    topologies: ['mesh', 'torus'],
    build: algorithm(duato),
  },
  'opt-y': {
    summary: 'Every shortest route, with west-first on an escape VC',
    example: 'network --size 3x2 --routing opt-y',
    topologies: ['mesh'],
    build: algorithm(optY),
  },
  'star-channel': {
    summary: 'Every shortest route round a torus, with dimension order on two escape VCs',
    example: 'network --topology ring --size 4 --routing star-channel',
    topologies: ['torus'],
    build: algorithm(starChannel),
  },
  'duato-hypercube': {
    summary: 'Every shortest route, with e-cube on an escape VC',
    example: 'network --topology hypercube --size 4 --routing duato-hypercube',
    topologies: ['hypercube'],
    build: algorithm(duatoHypercube),
  },
  'enhanced-fully-adaptive': {
    summary: 'As duato-hypercube, but half of the packets may use the escape VC out of order',
    example: 'network --topology hypercube --size 4 --routing enhanced-fully-adaptive',
    topologies: ['hypercube'],
    build: algorithm(enhancedFullyAdaptive),
  },
  'negative-hop': {
    summary: 'Every shortest route on any graph; the VC class counts hops to a lower colour',
    example: 'network --size 3x2 --routing negative-hop --class-upgrades',
    options: HOP_OPTIONS,
    build: algorithm(readHopScheme(negativeHop)),
  },
  'improved-negative-hop': {
    ...COLOURED_GRID,
    summary: 'As negative-hop, with fewer VCs: hops along x do not count',
    example: 'network --size 2x3 --routing improved-negative-hop --class-ranges',
    build: algorithm(readHopScheme(improvedNegativeHop)),
  },
  'link-colour-hop': {
    ...COLOURED_GRID,
    summary: 'Every shortest route; the VC class counts wraps and turns to a lower dimension',
    example: 'network --size 3x2 --routing link-colour-hop',
    build: algorithm(readHopScheme(linkColourHop)),
  },
  'minimal-adaptive': {
    summary: 'Every shortest route on every VC; it can deadlock on all but trees',
    example: 'network --topology fat-tree --size 4 --routing minimal-adaptive --vcs 1',
    build: algorithm((topology, options) => {
      if (needsTable(topology)) limitTable(topology, options);
      return minimalAdaptive(topology);
    }),
  },
} as const satisfies Record<string, RoutingEntry>;
