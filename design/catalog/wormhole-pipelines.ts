import { SPLIT_MERGE } from '../wormhole/split-merge.ts';
import { staged } from '../wormhole/staged.ts';
import type { PipelineEntry } from './pipeline-entry.ts';

const EXAMPLE = 'network --size 2x2 --pipeline';

export const STAGED_PIPELINES = {
  'single-cycle': {
    summary: 'Wormhole: routing, allocation and traversal in one cycle',
    example: `${EXAMPLE} single-cycle`,
    ...staged('none', 'none'),
  },
  'rc-ctrl': {
    summary: 'Wormhole with a registered route; an input idles once after each packet',
    example: `${EXAMPLE} rc-ctrl`,
    ...staged('ctrl', 'none'),
  },
  'rc-data': {
    summary: 'Wormhole with a routing stage that flits pass through; no idle cycles',
    example: `${EXAMPLE} rc-data`,
    ...staged('data', 'none'),
  },
  'sa-masked': {
    summary: 'Wormhole with registered grants; an input sends every second cycle',
    example: `${EXAMPLE} sa-masked`,
    ...staged('none', 'masked'),
  },
  'sa-stored': {
    summary: 'Wormhole with a grant kept for the packet; an output idles once after each',
    example: `${EXAMPLE} sa-stored`,
    ...staged('none', 'stored'),
  },
  'sa-data': {
    summary: 'Wormhole with a flit register before the crossbar; no idle cycles',
    example: `${EXAMPLE} sa-data`,
    ...staged('none', 'data'),
  },
  'rc-ctrl-sa-stored': {
    summary: 'Three wormhole stages with no added flit registers; two idle cycles a packet',
    example: `${EXAMPLE} rc-ctrl-sa-stored`,
    ...staged('ctrl', 'stored'),
  },
  'rc-data-sa-data': {
    summary: 'Three wormhole stages, each with a flit register; no idle cycles',
    example: `${EXAMPLE} rc-data-sa-data`,
    ...staged('data', 'data'),
  },
  'rc-ctrl-sa-data': {
    summary: 'Three wormhole stages; an input idles once after each packet',
    example: `${EXAMPLE} rc-ctrl-sa-data`,
    ...staged('ctrl', 'data'),
  },
  'rc-data-sa-stored': {
    summary: 'Three wormhole stages; an output idles once after each packet',
    example: `${EXAMPLE} rc-data-sa-stored`,
    ...staged('data', 'stored'),
  },
  'wormhole-3stage': {
    summary:
      'The wormhole router of Peh and Dally: a head wins its output, and then waits for room',
    example: `${EXAMPLE} wormhole-3stage`,
    ...staged('ctrl', 'held'),
    arbiter: 'matrix',
  },
} satisfies Record<string, PipelineEntry>;

export const SPLIT_MERGE_PIPELINE = {
  summary: 'Wormhole with no crossbar: a split at each input, a tree of merges at each output',
  example: `${EXAMPLE} split-merge`,
  ...SPLIT_MERGE,
} satisfies PipelineEntry;
