import { expect, test } from 'vitest';
import { figuresOf } from '../support/networks.ts';

test.each([
  ['xy', 0.3372],
  ['west-first', 0.6686],
  ['north-last', 0.6686],
  ['negative-first', 0.6686],
  ['duato', 1],
])('%s permits a share of %f of the shortest paths of an 8x8 mesh', (routing, share) => {
  expect(figuresOf(`--size 8x8 --routing ${routing}`).adaptiveness).toBeCloseTo(share, 4);
});

test('a path counts once, whatever VCs and classes a packet can take along it', () => {
  // Each of the 16 pairs that are one step apart in both dimensions has 2 paths, and so on.
  const shortest = 24 + 12 + 16 * 2 + 16 * 3 + 4 * 6;
  for (const flags of ['duato --vcs 4', 'negative-hop --class-upgrades --class-ranges --vcs 5']) {
    expect(figuresOf(`--size 3x3 --routing ${flags}`).paths).toEqual({
      permitted: shortest,
      shortest,
    });
  }
  expect(figuresOf('--size 3x3').paths).toEqual({ permitted: 72, shortest });
});

test.each([
  // Half of all traffic crosses the middle, and a quarter each way.
  ['--size 8x8', 8 / 4],
  ['--size 4x4 --concentration 4', 4],
  ['--topology torus --size 8x8', 8 / 8],
  ['--topology one-way-torus --size 8', 3.5],
  ['--topology hypercube --size 16', 0.5],
  ['--topology fat-tree --size 16 --radix 4', 0.75],
  ['--topology butterfly --size 16', 1],
  ['--topology flattened-butterfly --size 4x4', 0.25],
])('the busiest link of %s carries %f', (flags, channelLoad) => {
  const throughputBound = Math.min(1, 1 / channelLoad);
  expect(figuresOf(flags).channelLoad).toBeCloseTo(channelLoad, 8);
  expect(figuresOf(flags).throughputBound).toBeCloseTo(throughputBound, 8);
});

test('hops are those of the shortest permitted route, the sender included', () => {
  for (const routing of ['xy', 'west-first --non-minimal', 'highest-positive-last']) {
    expect(figuresOf(`--size 4x4 --routing ${routing}`).hops).toEqual({ mean: 2.5, max: 6 });
  }
  expect(figuresOf('--size 1x1')).toMatchObject({ adaptiveness: 1, hops: { mean: 0, max: 0 } });
});
