import { describe, test } from 'vitest';
import { ARBITERS } from '../../../design/catalog/arbiters.ts';
import { holding } from '../../support/arbiters.ts';
import { expectClean } from '../../support/lint.ts';
import { lockstep } from '../../support/lockstep.ts';

function argsOf(kind, inputs, holds = false) {
  const weights = Array.from({ length: inputs }, (_, input) => 1 + ((input * 3) % 5));
  const settings = kind === 'weighted' ? `--weights ${weights}` : '';
  const flags = holds ? holding(kind) : `--kind ${kind}`;
  return `arbiter ${flags} --inputs ${inputs} ${settings}`.trim();
}

describe.each(Object.keys(ARBITERS))('%s', (kind) => {
  // Trees with full nodes, short nodes and lone members, and requests that span two words.
  const shapes = [[1, true], [2], [7, true], [37]];

  test.each(shapes)('matches its model at %i inputs', async (inputs, holds) => {
    await lockstep(argsOf(kind, inputs, holds), { cycles: 400 });
  });

  test('is silent under the linters', async () => {
    await expectClean(argsOf(kind, 21, true));
  });
});

test.each([
  '--kind giprra --inputs 33 --group-size 8',
  '--kind giprra --inputs 3 --group-size 1024',
  '--kind tree-arbiter --inputs 10 --group-size 3',
  '--kind tree-arbiter --inputs 3 --group-size 5',
  '--kind weighted --inputs 3',
  '--kind weighted --weights 255,1,4',
  '--kind round-robin --inputs 3',
  '--kind round-robin --inputs 4',
  '--kind round-robin --inputs 70',
])('arbiter %s matches its model', async (flags) => {
  await lockstep(`arbiter ${flags}`, { cycles: 1000 });
});
