// The routers that bypass their pipelines, in every kind of surroundings.
import { test } from 'vitest';
import { BYPASS_PIPELINES } from '../../design/catalog/bypass-pipelines.ts';
import { lockstep } from '../support/lockstep.ts';

const SURROUNDINGS = [
  'router --size 4x3',
  'router --ports 4 --vcs 3 --ordering any --memory lutram',
  'router --ports 3 --vcs 1 --no-bypass --arbiter round-robin',
  'network --size 2x2 --routing odd-even',
  'network --size 2x2 --routing duato',
  'network --topology ring --size 4 --link-stages 1',
  'network --size 2 --concentration 2 --routing source',
  'network --size 3 --classes 2 --ordering any',
];

const EXTREMES = [
  'router --ports 4 --pipeline advanced-bundle --allocator separable-input-first --pool 6',
  'network --size 3 --pipeline advanced-bundle --classes 2 --class-priority',
  'router --ports 4 --pipeline scorpio --depth 1',
  'router --ports 4 --pipeline shortpath --depth 1 --va-queue 2',
  'router --ports 4 --pipeline shortpath --depth 9 --va-queue 9 --sa-queue 3',
];

const placed = Object.keys(BYPASS_PIPELINES).flatMap((pipeline) =>
  SURROUNDINGS.map((args) => `${args} --pipeline ${pipeline}`),
);

test.each([...placed, ...EXTREMES].map((args, seed) => [args, seed]))(
  '%s matches its model and drains',
  async (args, seed) => {
    await lockstep(`${args} --width 6`, { cycles: 600, seed });
  },
);
