import { expect, test } from 'vitest';
import { SWITCHES } from '../../../design/catalog/switches.ts';
import { circuitOf } from '../../../generators/circuit.ts';
import { designOf } from '../../support/cli.ts';
import { expectClean } from '../../support/lint.ts';
import { instancesOf, stateBits } from '../../support/structure.ts';

const kinds = Object.keys(SWITCHES);
const VOQ = 'voq-crossbar --ports 3';

test.each([
  ...kinds.map((kind) => `${kind} --ports 2 --depth 1 --width 1`),
  'merge-tree --ports 5 --depth 9',
  'split-buffered --ports 3 --depth 5',
  'shared-switch --ports 3 --lanes 2',
  'crossbar --ports 3 --arbiter fixed',
  `${VOQ} --depth 1 --allocator eislip --regulator rr-regulator`,
  `${VOQ} --depth 3 --allocator backlog-slip --regulator wrr-regulator`,
])('switch %s is silent under all three linters', async (flags) => {
  await expectClean(`switch --kind ${flags}`);
});

test.each([...kinds, 'shared-switch --lanes 2', `${VOQ} --regulator rr-regulator`])(
  'no output of %s depends on an input in the same cycle',
  async (flags) => {
    const { paths } = circuitOf(await designOf(`switch --kind ${flags}`));
    expect(paths.has('s_axis_tready')).toBe(true);
    expect([...paths.values()].flatMap((inputs) => [...inputs])).toEqual([]);
  },
);

test.each([
  ['merge', { arbiter4: 1 }],
  ['merge-tree', { arbiter2: 3, arbiter4: 0 }],
  ['split', { arbiter4: 0, voq: 0 }],
  ['split-buffered', { arbiter4: 1, voq: 4 }],
  ['shared-switch', { arbiter4: 1, output: 4 }],
  ['shared-switch --lanes 2', { arbiter4: 2, output: 4 }],
  ['crossbar', { arbiter4: 4, voq: 0 }],
  ['voq-crossbar', { allocator: 1, voq: 16, regulator: 0 }],
  ['voq-crossbar --regulator rr-regulator', { regulator: 4, arbiter4: 4 }],
])('a 4-port %s is made of %j', async (flags, parts) => {
  const circuit = circuitOf(await designOf(`switch --ports 4 --kind ${flags}`));
  const found = Object.keys(parts).map((name) => [name, instancesOf(circuit, name)]);
  expect(Object.fromEntries(found)).toEqual(parts);
});

test('no two kinds or regulators hold the same state', async () => {
  const regulated = ['rr-regulator', 'wrr-regulator --weights 1,2,3,4'].map(
    (regulator) => `voq-crossbar --regulator ${regulator}`,
  );
  const sizes = new Set();
  for (const flags of [...kinds, ...regulated]) {
    sizes.add(stateBits(circuitOf(await designOf(`switch --ports 4 --depth 4 --kind ${flags}`))));
  }
  expect(sizes.size).toBe(kinds.length + regulated.length);
});
