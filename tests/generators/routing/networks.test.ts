import { test } from 'vitest';
import { expectClean } from '../../support/lint.ts';
import { lockstep } from '../../support/lockstep.ts';

const EXAMPLE = 'examples/my-routing.ts';
const WANDER = 'tests/generators/routing/wander.ts';

const NETWORKS = [
  `--size 2x2 --routing ${EXAMPLE} --depth 2`,
  `--size 3x2 --routing ${WANDER} --vcs 2 --depth 2 --selection random`,
  '--size 3x3 --missing nw --routing lbdr --vcs 1 --selection lowest-dimension',
  '--size 2x2 --routing lbdr --turns xy',
  '--size 3x2 --routing lbdr-e --turns odd-even --vcs 1 --loadable',
  '--size 2x3 --routing abtm --vcs 2 --depth 2',
  '--size 3x3 --missing sw --routing abtm --vcs 1 --link-stages 1',
  '--size 2x3 --routing abtm-arm-wrestling --vcs 1 --bead-period 16 --bead-threshold 0',
  '--size 2x3 --routing abtm-tug-war --vcs 1 --bead-period 24 --bead-threshold 0',
].map((flags) => `network ${flags} --width 8`);

test.each(NETWORKS)('%s agrees with its model', async (args) => {
  await lockstep(args, { cycles: 600 });
});

test.each([NETWORKS[1], NETWORKS[4], NETWORKS[8]])(
  '%s is silent under the linters',
  async (args) => {
    await expectClean(args);
  },
);
