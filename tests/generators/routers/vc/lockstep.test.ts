// The catalog's matrix runs each pipeline and part with its defaults; these go beyond them.
import { expect, test } from 'vitest';
import { lockstep } from '../../../support/lockstep.ts';
import { reported } from '../../../support/simulate.ts';

test.each([
  'router --pipeline vc-4stage --ports 2 --vcs 3 --ordering any --vc-allocator output-first',
  'router --pipeline precomputed --ports 4 --depth 3 --memory lutram',
  'network --size 2x2 --pipeline vc-speculative --routing duato --depth 1',
  'network --size 2 --pipeline combined-allocation --classes 2 --link-stages 1',
])('%s matches its model and drains', async (args) => {
  await lockstep(`${args} --width 4`, { cycles: 300 });
});

test.each([
  ['vc-speculative', ['lostVc', 'speculation', 'maskedSpeculation', 'wastedSpeculation']],
  ['lookahead-bypass', ['bypass', 'bypassClash']],
  ['precomputed', ['abort', 'wastedSpeculation']],
  ['sequential --crossbar unrestricted-crossbar', ['parallelSend']],
  ['sequential --ejection coupled-p-sink', ['sinkWait', 'sinkPriority', 'sinkOverlap']],
  [
    'combined-allocation --packet 100 --arrivals constant --traffic hotspot --hotspot-share 1',
    ['reservation'],
  ],
])('%s meets %j in a run on its Verilog', async (flags, names) => {
  const run = '--rate 1 --packet 1-4 --warmup 0 --cycles 150 --rtl --simulator icarus';
  const { events } = await reported(`sim --size 3 --width 8 ${run} --pipeline ${flags}`);
  for (const name of names) expect(events[name], name).toBeGreaterThan(0);
});
