// Message classes on every pipeline that has VCs, and the routers of lanes in other surroundings.
import { test } from 'vitest';
import { PIPELINES } from '../../design/catalog/pipelines.ts';
import { lintAndRun } from '../support/lockstep.ts';

const withVcs = Object.keys(PIPELINES).filter((name) => !PIPELINES[name].isWormhole);

test.each(
  [
    ...withVcs.map((name) => `--size 3 --classes 2 --ordering any --pipeline ${name}`),
    '--size 3 --classes 2 --class-priority --pipeline vc-speculative',
    '--size 2 --classes 3 --class-priority --pipeline precomputed',
    '--size 2 --classes 2 --concentration 2 --routing source',
    '--size 2x2 --classes 2 --routing duato',
    '--size 2x2 --classes 2 --vcs 2 --routing abtm-tug-war',
    '--topology ring --size 4 --classes 2 --link-stages 1',
    '--size 1x1 --classes 2',
    '--size 1x1 --pipeline anoc-pipelined',
    '--topology ring --size 4 --pipeline anoc-pipelined --memory lutram',
    '--size 2 --concentration 2 --routing source --pipeline anoc-pipelined',
    '--size 1x1 --pipeline central-buffer-router',
    '--size 2x2 --pipeline central-buffer-router --vcs 4 --depth 1 --selection random',
    '--topology ring --size 4 --pipeline central-buffer-router --class-upgrades --link-stages 2',
  ].map((flags, seed) => [flags, seed]),
)('a network with %s is clean, matches its model and drains', async (flags, seed) => {
  await lintAndRun(`network --width 6 ${flags}`, { cycles: 500, seed });
});
