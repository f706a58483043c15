import { test } from 'vitest';
import { expectClean } from '../../support/lint.ts';

const NETWORK = 'network --size 2x1 --vcs 1 --depth 2 --width 8';
const RESETS = '--async-reset --active-low-reset';

// tests/soak/clocks.soak.ts has every combination.
test.each([
  'arbiter --async-reset',
  'routing --size 2x2 --active-low-reset',
  `${NETWORK} --tkeep --tuser 1 --clocks 1:cpu`,
  `${NETWORK} ${RESETS} --tkeep --tuser 3 --named-ports --memory bram --clocks 0:cpu,1:video`,
])('%s is silent under all three linters', expectClean);
