import { expect, test } from 'vitest';
import { indices } from '../../design/numbers.ts';
import { ArbiterModel } from '../../model/arbiter.ts';
import { designOf } from '../support/cli.ts';

/** A cycle is its requesting inputs as digits, followed by `-` if `advance` is low. */
async function winners(flags, cycles) {
  const model = new ArbiterModel(await designOf(`arbiter --inputs 8 --kind ${flags}`));
  return cycles.map((cycle) => {
    const mask = indices(8).reduce((bits, i) => bits | (Number(cycle.includes(i)) << i), 0);
    return model.step(Int32Array.of(mask), !cycle.endsWith('-'));
  });
}

test.each([
  ['round-robin', '023 023 023 023', [0, 2, 3, 0]],
  ['round-robin', '2- 12- 12', [2, 1, 1]],
  ['round-robin --hold', '2- 12- 12 12', [2, 2, 2, 1]],
  ['round-robin --hold', '2- 13- 123', [2, 1, 1]],
  ['fixed', '12 12 2', [1, 1, 2]],
  ['matrix', '1 0 012 012 012', [1, 0, 2, 1, 0]],
  ['weighted --weights 3,2,1,1,1,1,1,1', '01 01 01 01 01 01', [0, 0, 0, 1, 1, 0]],
  ['local-fcfs', '5- 35- 135 13 1', [5, 5, 5, 3, 1]],
  ['local-fcfs', '5- 35- 13- 135 15', [5, 5, 3, 3, 1]],
  ['last-grant', '023 023 023- 023 x x', [-1, 2, 3, 3, 0, -1]],
])('%s grants %s in turn', async (flags, cycles, expected) => {
  expect(await winners(flags, cycles.split(' '))).toEqual(expected);
});

test.each([
  ['round-robin', '04567', [8, 8, 8, 8, 8]],
  ['ping-pong', '04567', [20, 5, 5, 5, 5]],
  ['switch-arbiter', '01', [30, 10]],
  ['tree-arbiter', '014', [10, 10, 20]],
])('%s shares 40 grants among %s', async (kind, inputs, expected) => {
  const all = await winners(kind, Array(40).fill(inputs));
  const shares = [...inputs].map((input) => all.filter((winner) => `${winner}` === input).length);
  expect(shares).toEqual(expected);
});
