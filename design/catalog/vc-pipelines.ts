import { composed, SWAPPABLE, WITH_SINKS } from '../vc/composed.ts';
import { VC_ALLOCATOR } from '../vc/parts.ts';
import type { PipelineEntry } from './pipeline-entry.ts';

const EXAMPLE = 'network --size 2x2 --pipeline';

const PRECOMPUTED = composed({ entry: 'fall-through', allocation: 'precomputed', lag: 1 });
const BOOKS_EARLY = 'it books an output a cycle before it knows which VCs are free';

export const VC_PIPELINES = {
  'vc-4stage': {
    summary: 'A stage each for routing, VC allocation, switch allocation and traversal',
    example: `${EXAMPLE} vc-4stage`,
    ...composed({ entry: 'routed', allocation: 'parallel', lag: 2 }, SWAPPABLE),
  },
  'vc-speculative': {
    summary: 'Three stages: a head bids for the switch while it bids for a VC',
    example: `${EXAMPLE} vc-speculative`,
    ...composed({ entry: 'routed', allocation: 'speculative', lag: 2 }, SWAPPABLE),
  },
  'lookahead-speculative': {
    summary: 'Two stages: speculative, with look-ahead routing in place of a routing stage',
    example: `${EXAMPLE} lookahead-speculative`,
    ...composed({ entry: 'buffered', allocation: 'speculative', lag: 2 }, SWAPPABLE),
  },
  'lookahead-bypass': {
    summary: 'Speculative, with look-ahead routing; a flit at idle ports skips allocation',
    example: `${EXAMPLE} lookahead-bypass`,
    ...composed({ entry: 'bypass', allocation: 'speculative', lag: 2 }, [VC_ALLOCATOR]),
  },
  'combined-allocation': {
    summary: 'A head takes a VC by winning the switch; traversal has a stage of its own',
    example: `${EXAMPLE} combined-allocation`,
    ...composed({ entry: 'buffered', allocation: 'combined', lag: 2 }),
  },
  sequential: {
    summary: 'One cycle a hop: VC allocation, then switch allocation, then traversal',
    example: `${EXAMPLE} sequential`,
    ...composed({ entry: 'fall-through', allocation: 'serial', lag: 1 }, WITH_SINKS),
  },
  'parallel-nospec': {
    summary: 'The two allocators side by side, so a head takes two cycles and other flits one',
    example: `${EXAMPLE} parallel-nospec`,
    ...composed({ entry: 'fall-through', allocation: 'parallel', lag: 1 }, SWAPPABLE),
  },
  'parallel-spec': {
    summary: 'One cycle a hop: a head bids for the switch while it bids for a VC',
    example: `${EXAMPLE} parallel-spec`,
    ...composed({ entry: 'fall-through', allocation: 'speculative', lag: 1 }, SWAPPABLE),
  },
  precomputed: {
    summary: 'One cycle a hop, with arbitration done a cycle early; flits that clash abort',
    example: `${EXAMPLE} precomputed`,
    ...PRECOMPUTED,
    lacks: { ...PRECOMPUTED.lacks, adaptive: BOOKS_EARLY, drained: BOOKS_EARLY },
  },
} satisfies Record<string, PipelineEntry>;
