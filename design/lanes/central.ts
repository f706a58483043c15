// The router whose links share one pool of buffers; see docs/central-buffers.md.
import type { PipelineEntry } from '../catalog/pipeline-entry.ts';
import type { AddedWire } from '../link.ts';
import { counted } from '../text.ts';
import { OWN_ARBITERS, requireRoundRobin } from './shared.ts';

/** The places of the added wires in the link's protocol. */
export const CENTRAL_WIRES = { claim: 0, accept: 1, refuse: 2, taken: 3 } as const;

const CLAIM_CYCLES = 3;
const FLIT_CYCLES = 2;

const LONE_WARNING =
  'WARNING: this routing can deadlock in a network of these routers, since neighbours may wait ' +
  "for each other's buffers. nocgen network uses routing that cannot.";

export const CENTRAL_BUFFER_PIPELINE: PipelineEntry = {
  ...OWN_ARBITERS,
  summary: 'All links share one buffer for each VC, which a head must claim before it crosses',
  example: 'network --size 3x2 --pipeline central-buffer-router',
  routing: 'negative-hop',
  lacks: {
    ...OWN_ARBITERS.lacks,
    drained: 'the deadlock check of its pool cannot count on escape channels',
  },
  plan(options, basis) {
    const { vcs, depth, linkStages } = basis;
    requireRoundRobin(options, basis);
    const wires = Object.keys(CENTRAL_WIRES).map(
      (name): AddedWire => ({ name, width: vcs, runs: name === 'claim' ? 'forward' : 'back' }),
    );
    const isLone = options.config.topology === undefined;
    return {
      family: { central: true },
      // A claim and its answer pass the link's registers too.
      cyclesPerHop: CLAIM_CYCLES + FLIT_CYCLES + 2 * linkStages,
      creditLoop: 4,
      rate: 'A buffer holds one packet at a time, and idles between packets.',
      wires,
      sharesBuffers: true,
      guarantees: [
        `The links of a router share ${counted(vcs, 'buffer')} of ${counted(depth, 'flit')}. A ` +
          'head may cross only once its claim to one has been accepted.',
        ...(isLone ? [LONE_WARNING] : []),
      ],
    };
  },
};
