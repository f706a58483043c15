import { describe, expect, test } from 'vitest';
import { ALLOCATORS } from '../../design/catalog/allocators.ts';
import { ARBITERS } from '../../design/catalog/arbiters.ts';
import { SWITCHES } from '../../design/catalog/switches.ts';
import { indices } from '../../design/numbers.ts';
import { goalsOf } from '../../flows/prove/goals.ts';
import { proveGoal } from '../../flows/prove/prove.ts';
import { designOf } from '../support/cli.ts';
import { notProved, verdictsOn } from '../support/prove.ts';

const SIZES = [...indices(17).map((index) => index + 1), 32, 64];
const ROUND_ROBINS = Object.keys(ARBITERS).filter((kind) => ARBITERS[kind].isRoundRobin);

// The prover steps through a whole escape period, and does not finish with the default one.
const SHORTER = { 'backlog-slip': ' --global-escape 4' };

async function expectProved(args) {
  expect(notProved(await verdictsOn(args))).toEqual([]);
}

describe.each(ROUND_ROBINS)('%s is the reference round robin', (kind) => {
  test.each(SIZES)('at %i inputs', async (size) => {
    const [goal] = goalsOf(await designOf(`arbiter --kind ${kind} --inputs ${size}`));
    const specification = (pins) => goal.specification(pins).slice(0, 1);
    const verdicts = await proveGoal({ ...goal, specification }, { seconds: 500 });
    expect(verdicts).toMatchObject([{ name: 'round-robin-order', status: 'proved' }]);
  });
});

test.each([
  ...Object.keys(ARBITERS)
    .filter((kind) => !ARBITERS[kind].alwaysHolds)
    .map((kind) => `arbiter --kind ${kind} --inputs 5 --hold`),
  ...Object.keys(ALLOCATORS).map((kind) => `allocator --kind ${kind}${SHORTER[kind] ?? ''}`),
  ...Object.keys(SWITCHES).map((kind) => `switch --kind ${kind} --ports 2 --depth 2`),
  'router',
  'network',
])('%s is proved', expectProved);
