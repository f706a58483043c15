// The subnetwork and application routings on the Verilog: saturated and then drained, whole and broken.
import { test } from 'vitest';
import { flowsFlag, transposeFlows } from '../support/flows.ts';
import { lintAndRun, lockstep } from '../support/lockstep.ts';

const SMALL = '--width 6 --depth 2';

/** Each design, with a fault that it can be built round. */
const DESIGNS = [
  ['--size 3x3 --routing dyxy', '4'],
  ['--size 3x3 --routing mad-y', '1-4'],
  ['--size 3x3 --routing hara', '3-4'],
  ['--size 3x3 --routing hamiltonian --vcs 1', '4-5'],
  ['--size 3x3 --routing hamum --vcs 1', '4'],
  ['--size 3x3 --routing enhanced-hamum --vcs 1', '1-4'],
  ['--size 2x2x2 --routing mar --vcs 1', '0-4'],
  ['--size 2x2x2 --routing adaptive-3d-224', '1-3'],
  ['--size 3x3 --routing apsra --vcs 1', '0-1'],
  ['--size 3x2 --routing lar', '0'],
  ['--size 3x2 --routing faultolerer --loadable --vcs 1', '1-4'],
];

test.each(DESIGNS.flatMap(([flags, fault]) => [flags, `${flags} --faults ${fault}`]))(
  '%s matches its model and drains',
  async (flags) => {
    await lockstep(`network ${flags} ${SMALL}`, { cycles: 400 });
  },
);

test.each(['apsra --vcs 1', 'lar --classes 2', 'faultolerer --loadable --faults 4'])(
  '%s for transpose is silent under the linters, and matches its model',
  (flags) => {
    const flows = flowsFlag(transposeFlows(3, 0.3));
    return lintAndRun(`network --size 3x3 --routing ${flags} ${SMALL} ${flows}`, { cycles: 400 });
  },
);
