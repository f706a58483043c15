import { expect, test } from 'vitest';
import { familyOf } from '../../design/router.ts';
import { designOf } from '../support/cli.ts';

test.each([
  ['precomputed --routing odd-even', /--pipeline precomputed cannot serve odd-even routing/],
  ['vc-4stage --routing abtm', /cannot serve abtm routing/],
  ['vc-4stage --vc-allocator free-vc-queue', /no hop has two VCs\. Use --ordering any/],
  ['vc-4stage --ejection p-sink', /--ejection p-sink would have no effect.*sequential/],
  ['vc-4stage --memory bram', /--memory bram does not suit/],
  ['vc-4stage --memory lutram --depth 1', /each VC needs only a register/],
  ['precomputed --crossbar unrestricted-crossbar', /--crossbar .* would have no effect/],
  ['sequential --crossbar unrestricted-crossbar --vcs 1', /no effect: there is one VC/],
  [
    'sequential --crossbar unrestricted-crossbar --allocator islip',
    /--allocator islip would have no/,
  ],
  [
    'sequential --crossbar unrestricted-crossbar --ejection p-sink',
    /needs --crossbar port-crossbar/,
  ],
  ['sequential --ejection p-sink --concentration 2', /needs one endpoint port, not 2/],
  ['sequential --ejection ideal-sink --vcs 7', /needs 35 sinks, and the most is 32/],
  ['sequential --sink-depth 8', /--sink-depth 8 would have no effect/],
])('--pipeline %s is refused', async (flags, message) => {
  await expect(designOf(`network --size 3x3 --pipeline ${flags}`)).rejects.toThrow(message);
});

test.each([
  ['router --ports 4 --vcs 3', [0b001, 0b010, 0b100]],
  ['router --ports 4 --vcs 3 --ordering any', [0b111]],
  ['network --size 3 --vcs 4 --ordering any --classes 2', [0b0011, 0b1100]],
])('a link of %s has the free-VC queues %j', async (args, queues) => {
  const { router } = await designOf(`${args} --pipeline precomputed`);
  expect(familyOf(router, 'vc').queues[1]).toEqual(queues);
});
