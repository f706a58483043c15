import { ANOC_PIPELINE } from '../lanes/anoc.ts';
import { CENTRAL_BUFFER_PIPELINE } from '../lanes/central.ts';
import { BYPASS_PIPELINES } from './bypass-pipelines.ts';
import type { PipelineEntry } from './pipeline-entry.ts';
import { VC_PIPELINES } from './vc-pipelines.ts';
import { SPLIT_MERGE_PIPELINE, STAGED_PIPELINES } from './wormhole-pipelines.ts';

const TABLE = {
  'two-stage': {
    summary: 'Allocation in one cycle; buffer read, crossbar and link in the next',
    example: 'network --size 2x2 --pipeline two-stage',
    listens: true,
    plan: () => ({ family: { 'two-stage': true }, cyclesPerHop: 2, creditLoop: 3 }),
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
