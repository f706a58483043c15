// The catalog's matrix runs each pipeline with its defaults; these are the options beyond them.
import { expect, test } from 'vitest';
import { lockstep } from '../../../support/lockstep.ts';
import { reported } from '../../../support/simulate.ts';

test.each([
  'router --pipeline single-cycle --lookahead input --size 5x3 --flow-control ready-valid',
  'router --pipeline sa-data --ports 3 --flow-control on-off --depth 3',
  'router --pipeline rc-data-sa-stored --ports 4 --depth 1',
  'router --pipeline split-merge --switching cut-through --max-packet 3 --depth 4',
  'network --size 2x2 --pipeline wormhole-3stage --routing west-first --switching atomic',
  'network --size 3 --pipeline sa-masked --lookahead link --flow-control on-off --link-stages 1',
])('%s matches its model and drains', async (args) => {
  await lockstep(`${args} --width 4`, { cycles: 400 });
});

test.each([
  ['rc-ctrl-sa-stored', ['lostGrant', 'noRoom', 'routeCycle', 'maskedCycle']],
  ['rc-data', ['stageFull']],
  ['split-merge', ['splitStall']],
])('%s meets %j in a run on its Verilog', async (pipeline, names) => {
  const run = '--rate 1 --packet 1-6 --warmup 0 --cycles 100 --rtl --simulator icarus';
  const { events } = await reported(
    `sim --size 2x2 --width 8 --depth 2 --pipeline ${pipeline} ${run}`,
  );
  for (const name of names) expect(events[name], name).toBeGreaterThan(0);
});
