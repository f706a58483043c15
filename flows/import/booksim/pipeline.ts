// BookSim's delays as a pipeline, by counting cycles.
import type { PipelineKind } from '../../../design/catalog/pipelines.ts';
import { resolveDesign } from '../../../design/design.ts';
import { counted } from '../../../design/text.ts';
import type { Draft } from '../draft.ts';
import type { Booksim, Key } from './keys.ts';

/** Over a link of one cycle. */
interface Timing {
  /** The cycles that a head spends in a router beyond those of any other flit. */
  readonly headWait: number;
  readonly cyclesPerHop: number;
  readonly creditLoop: number;
}

/** By the head's wait, which is also how long a VC idles between packets. */
const PIPELINES: readonly PipelineKind[] = ['lookahead-speculative', 'vc-speculative', 'vc-4stage'];

const STAGE_DELAYS: readonly Key[] = [
  'routing_delay',
  'vc_alloc_delay',
  'sw_alloc_delay',
  'st_prepare_delay',
  'st_final_delay',
];

const SPECULATION_RULES: readonly Key[] = [
  'spec_check_elig',
  'spec_check_cred',
  'spec_mask_by_reqs',
  'spec_sw_allocator',
];

const LINK = 1;
/** A credit leaves its router in the cycle after the flit has won the switch. */
const CREDIT_TURN = 1;

function timingOf(booksim: Booksim, speculates: boolean): Timing {
  const vcAllocation = booksim.count('vc_alloc_delay', 1);
  const switchAllocation = booksim.count('sw_alloc_delay', 1);
  const traversal = booksim.count('st_prepare_delay') + booksim.count('st_final_delay');
  if (traversal === 0) throw booksim.refuse('st_final_delay', 'leaves the crossbar no cycle.');

  const overlap = speculates ? Math.min(vcAllocation, switchAllocation) : 0;
  const headWait = booksim.count('routing_delay') + vcAllocation - overlap;
  const flitHop = switchAllocation + traversal + LINK;
  const creditLoop = flitHop + CREDIT_TURN + LINK + booksim.count('credit_delay');
  return { headWait, cyclesPerHop: headWait + flitHop, creditLoop };
}

export function isPiggyback(booksim: Booksim): boolean {
  return booksim.text('vc_allocator').toLowerCase() === 'piggyback';
}

function pipelineFor(booksim: Booksim, speculates: boolean, headWait: number): PipelineKind {
  if (isPiggyback(booksim)) {
    if (!speculates) throw booksim.refuse('vc_allocator', 'needs speculative = 1.');
    if (headWait === 0) return 'combined-allocation';
  }
  const pipeline = PIPELINES[Math.min(headWait, PIPELINES.length - 1)];
  if (speculates !== (pipeline !== 'vc-4stage')) {
    const how = speculates ? 'does not speculate' : 'speculates, after a stage for routing';
    booksim.approximated('speculative', `${pipeline} has a head wait as long, but it ${how}.`);
  }
  return pipeline;
}

function reportEndpoints(booksim: Booksim, pipeline: PipelineKind): void {
  const gap = pipeline === 'vc-4stage' ? ', with an idle cycle after each' : '';
  booksim.approximated(
    'router',
    `nocgen's endpoints are a cycle nearer than BookSim's, and take one packet at a time${gap}. ` +
      'So throughput is lower wherever they limit it, and not the links.',
  );
}

function reportStages(booksim: Booksim, pipeline: PipelineKind, stages: number): void {
  const reason =
    `A hop takes ${counted(stages, 'cycle')} more than in ${pipeline}, which become link ` +
    'stages. BookSim is slower: it spends them in the last router too, and holds up later flits.';
  for (const key of STAGE_DELAYS) {
    if (!booksim.isDefault(key)) booksim.approximated(key, reason);
  }
}

/** Gives the stages that every link needs, so that a hop takes as long as BookSim's. */
export function importPipeline(booksim: Booksim, draft: Draft): number {
  const speculates = booksim.count('speculative') > 0;
  const theirs = timingOf(booksim, speculates);
  const pipeline = pipelineFor(booksim, speculates, theirs.headWait);
  const ours = resolveDesign('router', { pipeline }).router.plan;
  draft.set({ pipeline });

  reportEndpoints(booksim, pipeline);
  const stages = theirs.cyclesPerHop - ours.cyclesPerHop;
  if (stages > 0) reportStages(booksim, pipeline, stages);
  const creditLoop = ours.creditLoop + 2 * stages;
  if (creditLoop !== theirs.creditLoop) {
    booksim.approximated(
      'credit_delay',
      `Over a link of one cycle, a credit can be spent again after ${creditLoop} cycles, and in ` +
        `BookSim after ${theirs.creditLoop}. That matters where a VC has fewer slots.`,
    );
  }
  for (const key of speculates ? SPECULATION_RULES : []) {
    if (booksim.isDefault(key)) continue;
    booksim.approximated(key, "nocgen's speculation has one set of rules; see its pipelines.");
  }
  return stages;
}
