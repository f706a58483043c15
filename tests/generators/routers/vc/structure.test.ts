import { expect, test } from 'vitest';
import { circuitOf } from '../../../../generators/circuit.ts';
import { inEvaluationOrder } from '../../../../hdl/graph.ts';
import { designOf } from '../../../support/cli.ts';
import { instancesOf } from '../../../support/structure.ts';

const routerOf = async (flags) => circuitOf(await designOf(`router --ordering any ${flags}`));

/** The arbiters and allocators that decide an output's crossbar select within its cycle. */
async function decidersOfSelect(pipeline) {
  const { elements } = await routerOf(`--pipeline ${pipeline}`);
  const selects = elements.filter(({ name }) => name === 'north_select');
  expect(selects).toHaveLength(1);
  return inEvaluationOrder(selects).filter(({ instance }) =>
    /^(arbiter|allocator)/.test(instance?.module.name),
  );
}

test('no arbiter lies between a request and the crossbar in precomputed', async () => {
  expect(await decidersOfSelect('parallel-spec')).not.toEqual([]);
  expect(await decidersOfSelect('precomputed')).toEqual([]);
});

test.each([
  ['--pipeline vc-4stage', 'allocator', 1],
  ['--pipeline vc-speculative', 'allocator', 2],
  ['--pipeline sequential --crossbar unrestricted-crossbar', 'allocator', 0],
  ['--pipeline sequential --vcs 3 --ejection ideal-sink', 'sink', 15],
  ['--pipeline sequential --vcs 3 --ejection p-sink', 'sink', 5],
])('%s has, of the module %s, %i', async (flags, module, count) => {
  expect(instancesOf(await routerOf(flags), module)).toBe(count);
});
