import {
  type AllocatorSettings,
  ESCAPES,
  ITERATED,
  SEEDED,
  SPAROFLO_RULES,
  type Tunable,
} from '../allocator-settings.ts';
import type { ArbiterKind } from './arbiters.ts';
import type { Entry } from './entry.ts';

/** What an allocator needs and promises. Its ports, banner and refusals are all made from this. */
export interface AllocatorEntry extends Entry, Partial<Pick<Tunable, 'settings'>> {
  /** Who is served, as a sentence for the banner. */
  readonly order: string;
  /** The default of `--arbiter`. Absent if the kind has its own way to choose. */
  readonly arbiter?: ArbiterKind;
  /** Whether it stays with a packet, and so reads `last`. */
  readonly followsPackets?: (settings: AllocatorSettings) => boolean;
  /** It chooses among an output's VCs, so a request may name one. */
  readonly readsOutputVc?: boolean;
  /** It weighs the queue behind each request, and so takes only a request matrix. */
  readonly readsBacklog?: boolean;
  /** Why a router cannot use it, if it cannot. */
  readonly unfitForRouters?: string;
}

const ENTRIES = {
  'separable-input-first': {
    summary: 'Each input picks one of its VCs, then each output picks one input',
    example: 'network --size 2x2 --allocator separable-input-first',
    order: 'Each input picks one of its requests, and then each output one of those picks.',
    arbiter: 'round-robin',
    followsPackets: () => true,
  },
  'separable-output-first': {
    summary: 'Each output picks one input, then each input picks one of those outputs',
    example: 'network --size 2x2 --allocator separable-output-first',
    order: 'Each output picks one of its requests, and then each input one of those picks.',
    arbiter: 'round-robin',
    followsPackets: () => true,
  },
  wavefront: {
    summary: 'A maximal matching in every cycle, diagonal by diagonal, without loops',
    example: 'network --size 2x2 --allocator wavefront',
    order: 'No request is left whose input and output are both unmatched. Diagonals take turns.',
  },
  pim1: {
    ...SEEDED,
    summary: 'One round of parallel iterative matching: a random grant, then a random accept',
    example: 'network --size 2x2 --allocator pim1',
    order: 'Outputs grant and inputs accept at random, so no wait has a useful bound.',
  },
  spaa: {
    ...SEEDED,
    summary: 'Each input nominates one request at random, and each output grants one at random',
    example: 'network --size 2x2 --allocator spaa',
    order: 'Inputs nominate and outputs grant at random, so no wait has a useful bound.',
  },
  'request-grant-accept': {
    summary: 'Each output grants one of its own VCs, then each input accepts one of its VCs',
    example: 'network --size 2x2 --allocator request-grant-accept',
    order: "An output's VCs take turns, and a turn passes only when its grant is accepted.",
    readsOutputVc: true,
  },
  sparoflo: {
    ...SPAROFLO_RULES,
    summary: 'Inputs ask for several outputs, retry after a conflict, and keep packets together',
    example: 'network --size 2x2 --allocator sparoflo',
    order: 'After a conflict an input retries its requests one by one, before any new ones.',
    arbiter: 'matrix',
    followsPackets: ({ flo }) => flo,
  },
  islip: {
    ...ITERATED,
    summary: 'Rounds of grant and accept, with round-robin pointers that drift apart',
    example: 'network --size 2x2 --allocator islip --iterations 2',
    order: 'Grants and accepts go in round robin. None starves if requests stay until granted.',
  },
  eislip: {
    summary: 'Exhaustive iSLIP: a pair stays matched for as long as it asks',
    example: 'switch --kind voq-crossbar --ports 3 --allocator eislip',
    order: 'A pair stays matched for as long as it asks, so a steady stream starves the others.',
    unfitForRouters: 'one steady stream would starve the others',
  },
  'backlog-slip': {
    ...ESCAPES,
    summary: 'iSLIP that keeps the matching with the longest queues, for nearly full throughput',
    example: 'switch --kind voq-crossbar --ports 3 --allocator backlog-slip',
    order: 'Long queues are preferred. Only global escapes keep a short one from starving.',
    readsBacklog: true,
    unfitForRouters: 'it needs the lengths of virtual output queues',
  },
} as const satisfies Record<string, AllocatorEntry>;

export type AllocatorKind = keyof typeof ENTRIES;

export const ALLOCATORS: Readonly<Record<AllocatorKind, AllocatorEntry>> = ENTRIES;
