import { test } from 'vitest';
import { lockstep } from '../support/lockstep.ts';

// The phases of every run include full load and stalling sinks, and its scoreboard sees any loss.
test.each([
  '1x1 --vcs 1 --depth 1 --width 1',
  '1x1 --vcs 4 --depth 8 --width 512 --ordering any',
  '1x1 --vcs 3 --depth 6 --width 33 --memory bram',
  '2x5 --vcs 1 --depth 2 --width 16',
  '2x5 --vcs 3 --depth 3 --width 1 --ordering any --memory lutram',
  '5x2 --vcs 2 --depth 1 --width 31 --ordering any',
  '5x2 --vcs 2 --depth 7 --width 64 --memory bram',
  '3x3 --vcs 4 --depth 5 --width 8 --memory lutram',
  '3x3 --vcs 2 --depth 8 --width 40 --ordering any --memory bram',
])('mesh %s loses, repeats and interleaves nothing', async (flags) => {
  await lockstep(`network --size ${flags}`, { cycles: 300 });
});

test('a mesh large enough to share router code runs for long under Verilator', async () => {
  await lockstep('network --size 3x3', { simulator: 'verilator', cycles: 50_000 });
});
