// The router whose every step takes four cycles; see docs/anoc.md.
import { DEPTH } from '../blocks/router-options.ts';
import type { PipelineEntry } from '../catalog/pipeline-entry.ts';
import { LINK_STAGES } from '../topologies/size.ts';
import { OWN_ARBITERS, requireRoundRobin } from './shared.ts';

/** Cycles in a step. */
export const PHASES = 4;

/** A link is on while so many slots are free: one flit may be crossing as the next is allocated. */
export const ON_SLOTS = 2;

export const ANOC_PIPELINE: PipelineEntry = {
  ...OWN_ARBITERS,
  summary: 'Four steps of four cycles each, with pipelined request-grant-accept allocators',
  example: 'network --size 2x2 --pipeline anoc-pipelined',
  flowControls: ['on-off'],
  lacks: {
    ...OWN_ARBITERS.lacks,
    adaptive: 'its VC allocator knows neither ranks nor a selection',
    drained: 'its links do not say when a VC is empty',
  },
  plan(options, basis) {
    requireRoundRobin(options, basis);
    if (basis.linkStages > 0) {
      const reason = 'a flit must cross within its step';
      throw options.refuse(
        LINK_STAGES,
        `does not suit ${basis.pipeline}: ${reason}. Use links without stages.`,
      );
    }
    if (basis.depth < ON_SLOTS) {
      const reason = 'one flit may be crossing as the next is allocated';
      throw options.refuse(DEPTH, `is too small: ${reason}. Use ${ON_SLOTS} or more.`);
    }
    return {
      family: { anoc: true },
      cyclesPerHop: 4 * PHASES,
      creditLoop: 3 * PHASES,
      cyclesPerFlit: PHASES,
      rate: `A port carries one flit in ${PHASES} cycles at best, and a VC idles for ${2 * PHASES} between packets.`,
      endpointCredits: 2,
      onLag: PHASES,
      guarantees: [
        `Flits cross between routers only in every ${PHASES}th cycle from reset, so reset all at once.`,
      ],
    };
  },
};
