import { ADVANCED_BUNDLE, SCORPIO } from '../bypass/bundles.ts';
import { SHORTPATH } from '../bypass/shortpath.ts';
import type { PipelineEntry } from './pipeline-entry.ts';

const EXAMPLE = 'network --size 3 --width 8 --pipeline';

export const BYPASS_PIPELINES = {
  'advanced-bundle': {
    summary: "SPAROFLO's: a header runs a cycle ahead, so a lone flit needs only switch and link",
    example: `${EXAMPLE} advanced-bundle`,
    ...ADVANCED_BUNDLE,
  },
  shortpath: {
    summary: 'Three stages without speculation; a flit skips each in which it has no rival',
    example: `${EXAMPLE} shortpath`,
    ...SHORTPATH,
  },
  scorpio: {
    summary: "An approximation of Scorpio's router: three stages, or one behind a look-ahead",
    example: `${EXAMPLE} scorpio`,
    ...SCORPIO,
  },
} satisfies Record<string, PipelineEntry>;
