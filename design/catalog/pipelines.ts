import type { Entry } from './entry.ts';

export interface PipelineEntry extends Entry {
  /** Cycles from a flit's arrival at one idle router to its arrival at the next. */
  readonly cyclesPerHop: number;
  /** Cycles from spending a credit to the earliest cycle in which it can be spent again. */
  readonly creditLoop: number;
}

export const PIPELINES = {
  'two-stage': {
    summary: 'Allocation in one cycle; buffer read, crossbar and link in the next',
    example: 'network --size 2x2 --pipeline two-stage',
    cyclesPerHop: 2,
    creditLoop: 3,
  },
} as const satisfies Record<string, PipelineEntry>;

export type PipelineKind = keyof typeof PIPELINES;
