import { expect, test } from 'vitest';
import { longestWait } from '../../design/blocks/arbiter.ts';
import { InputError } from '../../design/errors.ts';
import { designOf } from '../support/cli.ts';

test.each([
  ['arbiter --kind giprra --group-size 6', '--group-size 6 is not a power of two. Try 4 or 8.'],
  ['arbiter --kind prra --group-size 4', 'it applies only to giprra or tree-arbiter'],
  ['arbiter --weights 1,2', 'it applies only to weighted'],
  ['arbiter --kind weighted --weights 1,0', 'a whole number from 1 to 255'],
  ['arbiter --kind weighted --weights 1,2 --inputs 3', '--weights 1,2 has 2 weights for 3 inputs'],
  [`arbiter --kind weighted --weights ${Array(1025).fill(1)}`, 'the most inputs is 1024'],
  ['router --arbiter last-grant', /--arbiter last-grant .* same cycle.* Use round-robin, /],
  ['arbiter --kind last-grant --hold', '--hold would have no effect'],
  ['arbiter --kind local-fcfs --hold', '--hold would have no effect'],
  ['network --arbiter weighted', /--arbiter weighted .* no one list of weights/],
])('refusal %#', async (args, message) => {
  await expect(designOf(args)).rejects.toThrow(InputError);
  await expect(designOf(args)).rejects.toThrow(message);
});

test('weights set the number of inputs, and are 1 each by default', async () => {
  expect((await designOf('arbiter --kind weighted --weights 3,1,2')).inputs).toBe(3);
  expect((await designOf('arbiter --kind weighted --inputs 2')).arbiter.weights).toEqual([1, 1]);
});

test("a router's arbiters take the group size", async () => {
  const { router } = await designOf('router --arbiter tree-arbiter --group-size 3');
  expect(router.allocator.arbiter).toEqual({ kind: 'tree-arbiter', groupSize: 3 });
});

test.each([
  ['--inputs 5 --hold', 4],
  ['--kind fixed', undefined],
  ['--kind fixed --inputs 1', 0],
  ['--kind weighted --weights 2,3,4', 7],
  ['--kind ping-pong --inputs 5', 7],
  ['--kind switch-arbiter --inputs 9', 11],
  ['--kind switch-arbiter --inputs 9 --hold', 12],
  ['--kind tree-arbiter --inputs 7 --group-size 3', 8],
])('the longest wait of arbiter %s is %s', async (flags, grants) => {
  expect(longestWait(await designOf(`arbiter ${flags}`))).toBe(grants);
});

test.each(['router', 'network'])('a %s says so if its arbiters can starve', async (block) => {
  const saysSo = async (flags) => /starve/.test((await designOf(`${block} ${flags}`)).guarantees);
  expect(await saysSo('--arbiter fixed')).toBe(true);
  expect(await saysSo('--arbiter matrix')).toBe(false);
});
