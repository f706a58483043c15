import { expect, test } from 'vitest';
import { ALLOCATORS } from '../../../design/catalog/allocators.ts';
import { indices } from '../../../design/numbers.ts';
import { Random } from '../../../model/random.ts';
import { runOnModel } from '../../../model/subject.ts';
import { uniform } from '../../../scripts/papers/traffic.ts';
import { designOf } from '../../support/cli.ts';

const NODES = 16;
const SPAROFLO_RULES = ['--no-spa', '--no-ro', '--no-flo', '--vcs 4 --ordering any --depth 1'];
const CHOICES = [
  ...Object.keys(ALLOCATORS).filter((kind) => !ALLOCATORS[kind].unfitForRouters),
  ...SPAROFLO_RULES.map((flags) => `sparoflo ${flags}`),
];

test.each(CHOICES)('a flooded mesh drains under %s', async (flags) => {
  const random = new Random(1);
  const packet = () => ({
    created: 0,
    destination: random.below(NODES),
    length: 1 + random.below(6),
  });
  const packets = indices(NODES).map(() => indices(100).map(packet));
  const flood = { traffic: { kind: 'trace', packets }, warmup: 0, cycles: 1, seed: 0 };
  const statistics = runOnModel(await designOf(`network --allocator ${flags}`), flood);
  expect(statistics).toMatchObject({ drained: true, packets: 100 * NODES });
});

test.each([
  ['', ['conflict', 'retry', 'recreation', 'flow', 'withdrawal']],
  [' --vcs 4 --ordering any', ['abort']],
])('sparoflo%s starves no sender of a saturated mesh', async (flags, expectedEvents) => {
  const design = await designOf(`network --allocator sparoflo${flags}`);
  const { throughput, worstSender, events } = runOnModel(design, uniform(1, 4, 3000));
  expect(worstSender.throughput).toBeGreaterThan(throughput / 2);
  for (const name of expectedEvents) expect(events[name], name).toBeGreaterThan(0);
});
