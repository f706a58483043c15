// The catalog's matrix runs each pipeline with its defaults; these are the options beyond them.
import { expect, test } from 'vitest';
import { lockstep } from '../../../support/lockstep.ts';
import { reported } from '../../../support/simulate.ts';

test.each([
  'router --pipeline advanced-bundle --ports 3 --vcs 3 --pool 9 --ordering any',
  'network --size 3 --pipeline advanced-bundle --link-stages 1 --pool 8',
  'network --size 2 --pipeline advanced-bundle --classes 2 --pool 8 --ordering any',
  'router --pipeline scorpio --ports 3 --depth 2 --ordering any',
  'router --pipeline shortpath --ports 3 --va-queue 3 --ordering any',
])('%s matches its model and drains', async (args) => {
  await lockstep(`${args} --width 4`, { cycles: 400 });
});

test.each([
  ['advanced-bundle --pool 6', ['bypass', 'bundleClash', 'reservedSlot']],
  ['scorpio --depth 2', ['bypass', 'bundleClash', 'kill']],
  ['shortpath', ['headBypass', 'headQueued', 'directBid', 'rotation']],
])('%s meets %j in a run on its Verilog', async (pipeline, names) => {
  const run = '--rate 0.6 --packet 1-3 --warmup 0 --cycles 200 --rtl --simulator icarus';
  const { events } = await reported(`sim --size 3 --width 8 --pipeline ${pipeline} ${run}`);
  for (const name of names) expect(events[name], name).toBeGreaterThan(0);
});
