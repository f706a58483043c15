import { expect, test } from 'vitest';
import { beadStorm } from '../support/bead-storm.ts';

test('beads move tens of thousands of times at saturation, with no forbidden turn', async () => {
  const outcome = await beadStorm('--size 3x3 --vcs 1', {
    cycles: 100_000,
    simulator: 'verilator',
  });
  expect(outcome).toMatchObject({ forbidden: 0, received: outcome.sent });
  expect(outcome.moves).toBeGreaterThan(20_000);
});
