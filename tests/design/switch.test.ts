import { expect, test } from 'vitest';
import { describeDesign } from '../../generators/description.ts';
import { designOf } from '../support/cli.ts';

test.each([
  ['--kind split --arbiter matrix', /--arbiter matrix would have no effect/],
  ['--kind voq-crossbar --arbiter matrix', /islip has its own rule/],
  ['--lanes 2', /applies only to shared-switch/],
  ['--regulator rr-regulator', /applies only to voq-crossbar/],
  ['--kind voq-crossbar --ports 2 --weights 1,2', /only to --arbiter weighted or --regulator wrr/],
  ['--kind merge --arbiter weighted --weights 1,2', /2 weights for 5 ports/],
  ['--kind merge-tree --arbiter weighted', /no one list of weights/],
  ['--allocator islip', /applies only to voq-crossbar/],
  ['--vcs 2', /--vcs 2 would have no effect.*streams have none.*voq-crossbar/],
  ['--kind voq-crossbar --regulator wrr-regulator --weights 1,2', /2 weights for 5 ports/],
])('switch %s is refused', async (flags, message) => {
  await expect(designOf(`switch ${flags}`)).rejects.toThrow(message);
});

test.each([
  ['merge', { m_axis_tid: 2 }],
  ['split', { s_axis_tdest: 2, bad_dest: 1 }],
  ['crossbar', { s_axis_tdest: 6, m_axis_tid: 6, bad_dest: 3 }],
])('a 3-port %s has the address ports %j', async (kind, widths) => {
  const { ports } = describeDesign(await designOf(`switch --kind ${kind} --ports 3`));
  const found = ports.filter(({ name }) => /dest|tid/.test(name));
  expect(Object.fromEntries(found.map(({ name, width }) => [name, width]))).toEqual(widths);
});

test.each([
  ...['merge', 'merge-tree', 'split-buffered', 'shared-switch', 'crossbar'],
  'voq-crossbar --allocator separable-input-first',
])('a %s warns of starvation with fixed arbiters, and only then', async (kind) => {
  const warns = async (arbiter) => {
    const { guarantees } = await designOf(`switch --kind ${kind} --arbiter ${arbiter}`);
    return guarantees.some((sentence) => sentence.includes('can starve another'));
  };
  expect([await warns('fixed'), await warns('matrix')]).toEqual([true, false]);
});
