import { expect, test } from 'vitest';
import { designOf } from '../support/cli.ts';

test.each([
  ['advanced-bundle --vcs 4 --pool 7', /--pool 7 gives a port 7 slots. A pool has from 8 /],
  ['advanced-bundle --depth 2', /--depth 2 gives a port 4 slots/],
  ['advanced-bundle --pool 7 --link-stages 1', /A pool has from 8 /],
  ['advanced-bundle --depth 200', /gives a port 400 slots.* to 256/],
  ['advanced-bundle --pool 8 --depth 4', /--depth 4 would have no effect/],
  ['advanced-bundle --flow-control credit', /takes on-off/],
  ['shortpath --vcs 4 --va-queue 3', /--va-queue 3 is too small.*Use 4 or more/],
  ['shortpath --pool 8', /applies only to the advanced-bundle pipeline/],
  ['scorpio --routing abtm', /cannot serve abtm routing/],
])('--pipeline %s is refused', async (flags, reason) => {
  await expect(designOf(`network --pipeline ${flags}`)).rejects.toThrow(reason);
});

test('the SPAROFLO preset has the published router', async () => {
  const { router } = await designOf('network --size 2x2 --preset sparoflo');
  expect(router.allocator).toMatchObject({ kind: 'sparoflo', arbiter: { kind: 'matrix' } });
  expect(router.plan.family['advanced-bundle']).toMatchObject({ pool: 32, isExclusive: true });
  // Twelve VCs for all, and then one for each of the three classes.
  const masks = [0, 5, 10].map(
    (inVc) => router.routing.route({ router: 0, inPort: 0, inVc, destination: 1, state: 0 })[0].vcs,
  );
  expect(masks).toEqual([0x1fff, 0x2fff, 0x4fff]);
});
