// The parts that come with the advanced-bundle pipeline; see docs/bundles.md.
import type { Entry } from './entry.ts';

const EXAMPLE = 'network --size 2 --width 8 --pipeline advanced-bundle';

export const BUFFERS = {
  'shared-buffer': {
    summary: "advanced-bundle's: the VCs of a port share --pool slots, and each has one to itself",
    example: `${EXAMPLE} --vcs 3 --pool 8`,
  },
} satisfies Record<string, Entry>;

export const VC_SELECT = {
  summary: "advanced-bundle's: a head that wins the switch takes a shared VC, or else its class's",
  example: `${EXAMPLE} --ordering any --classes 2 --vcs 4 --pool 8`,
} satisfies Entry;
