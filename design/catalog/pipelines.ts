import { ANOC_PIPELINE } from '../lanes/anoc.ts';
import { CENTRAL_BUFFER_PIPELINE } from '../lanes/central.ts';
import { BYPASS_PIPELINES } from './bypass-pipelines.ts';
import type { PipelineEntry } from './pipeline-entry.ts';
import { VC_PIPELINES } from './vc-pipelines.ts';
import { SPLIT_MERGE_PIPELINE, STAGED_PIPELINES } from './wormhole-pipelines.ts';

/** Cycles until the default router can spend a credit again, over a link without stages. */
export const TWO_STAGE_LOOP = 3;

const TABLE = {
  'two-stage': {
    summary: 'Allocation in one cycle; buffer read, crossbar and link in the next',
    example: 'network --size 2x2 --pipeline two-stage',
    listens: true,
    plan: () => ({ family: { 'two-stage': true }, cyclesPerHop: 2, creditLoop: TWO_STAGE_LOOP }),
  },
  ...STAGED_PIPELINES,
  'split-merge': SPLIT_MERGE_PIPELINE,
  ...VC_PIPELINES,
  ...BYPASS_PIPELINES,
  'anoc-pipelined': ANOC_PIPELINE,
  'central-buffer-router': CENTRAL_BUFFER_PIPELINE,
} satisfies Record<string, PipelineEntry>;

export type PipelineKind = keyof typeof TABLE;

export const PIPELINES: Readonly<Record<PipelineKind, PipelineEntry>> = TABLE;
