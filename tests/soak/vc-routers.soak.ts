// Every virtual-channel pipeline in many surroundings, and every part that can be swapped.
import { expect, test } from 'vitest';
import { VC_PIPELINES } from '../../design/catalog/vc-pipelines.ts';
import { lockstep } from '../support/lockstep.ts';
import { reported } from '../support/simulate.ts';

const PIPELINES = Object.keys(VC_PIPELINES);

const SURROUNDINGS = [
  'router --ports 4 --vcs 3 --depth 2 --ordering any --allocator wavefront',
  'network --size 2x2 --routing source --depth 7 --memory lutram --arbiter local-fcfs',
  'network --topology ring --size 4 --vcs 4 --ordering any --depth 1',
  'network --topology butterfly --size 4 --vcs 1 --allocator sparoflo',
  'network --size 3 --classes 2 --class-priority --link-stages 1',
];

const SWAPPED = [
  '--pipeline vc-speculative --routing duato --vcs 3 --vc-allocator output-first',
  '--pipeline lookahead-bypass --routing duato --vcs 3 --vc-allocator free-vc-queue',
  '--pipeline combined-allocation --routing odd-even --selection random',
  '--pipeline parallel-spec --routing west-first --crossbar unrestricted-crossbar',
  '--pipeline sequential --routing odd-even --ejection ideal-sink --sink-depth 1',
  '--pipeline sequential --routing source --ejection p-sink --sink-depth 9',
  '--pipeline sequential --routing negative-hop --ejection coupled-p-sink',
];

const DESIGNS = [
  ...PIPELINES.flatMap((pipeline) => SURROUNDINGS.map((args) => `${args} --pipeline ${pipeline}`)),
  ...SWAPPED.map((flags) => `network --size 3x2 ${flags}`),
];

test.each(DESIGNS.map((args, seed) => [args, seed]))(
  '%s matches its model and drains',
  async (args, seed) => {
    await lockstep(`${args} --width 4`, { cycles: 500, seed });
  },
);

test.each(PIPELINES)('%s starves no sender under overload', async (pipeline) => {
  const load = '--traffic bit-complement --rate 1 --packet 1-4 --warmup 1000 --cycles 4000';
  const { worstSender, stalled } = await reported(`sim --size 4x4 --pipeline ${pipeline} ${load}`);
  expect(stalled).toBe(false);
  expect(worstSender.throughput).toBeGreaterThan(0);
});
