import { test } from 'vitest';
import { lockstep } from '../support/lockstep.ts';

const SIZES = ['1x1', '2x5', '5x2', '3x3'];
const WIDTHS = [1, 7, 32, 65, 512];
const MEMORIES = ['flops', 'lutram', 'bram'];

// Every size meets every VC count and ordering. Depth, width and memory turn at different rates.
const meshes = SIZES.flatMap((size) =>
  [1, 2, 3, 4].flatMap((vcs) => ['in-order', 'any'].map((ordering) => ({ size, vcs, ordering }))),
).map(({ size, vcs, ordering }, index) => {
  const depth = 1 + ((index + 3 * Math.floor(index / 8)) % 8);
  const memory = vcs * depth === 1 ? 'flops' : MEMORIES[index % MEMORIES.length];
  const buffers = `--vcs ${vcs} --depth ${depth} --width ${WIDTHS[index % WIDTHS.length]}`;
  return [`network --size ${size} ${buffers} --memory ${memory} --ordering ${ordering}`, index];
});

test('network --size 8x8 under Verilator', async () => {
  await lockstep('network --size 8x8', { simulator: 'verilator', cycles: 50_000 });
});

test.each([
  '--vcs 1 --depth 1 --width 1',
  '--vcs 4 --depth 2 --width 8 --ordering any --memory lutram',
])('network --size 8x8 %s', async (flags) => {
  await lockstep(`network --size 8x8 ${flags}`, { cycles: 150 });
});

test.each(meshes)('%s', async (args, seed) => {
  await lockstep(args, { cycles: 400, seed });
});
