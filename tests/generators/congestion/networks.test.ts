import { expect, test } from 'vitest';
import { lockstep } from '../../support/lockstep.ts';
import { network } from '../../support/networks.ts';

/** Each design once, mixed with what might upset it: VCs, stages, ranks and faults. */
const DESIGNS = [
  '--size 3x2 --routing west-first --depth 2 --selection nop --arbiter cais',
  '--size 3x2 --routing dyad --vcs 1 --link-stages 1 --arbiter congestion-wrr',
  '--size 2x2 --routing duato --selection congestion-flag --congestion-threshold 25',
  '--size 3x2 --routing odd-even --vcs 1 --selection q-routing --link-stages 1',
  '--size 3x3 --routing west-first --vcs 1 --selection c-routing --faults 4-5',
  '--size 2x2 --routing hara --depth 2 --selection haraq --mean-packet 1',
];

test.each(DESIGNS)('%s agrees with its model', async (flags) => {
  await lockstep(`network ${flags} --width 8`, { cycles: 300 });
});

test('a lone router weighs the levels on its pins', async () => {
  await lockstep('router --ports 3 --arbiter congestion-wrr --width 8', { cycles: 300 });
});

test.each([
  ['--routing odd-even --selection haraq', /--selection haraq does not fit.*--routing hara/],
  ['--routing hara --vcs 4 --selection haraq', /--vcs/],
  ['--size 2x2x2 --routing abonf --selection c-routing', /2D mesh/],
  ['--size 33x32 --routing west-first --selection q-routing', /1024 nodes. Use c-routing/],
  ['--routing abtm --selection nop', /may change/],
  ['--routing lbdr --selection nop --link-stages 1', /without stages/],
  ['--routing dyad --pipeline sequential', /--pipeline sequential cannot serve dyad.*two-stage/],
  ['--arbiter cais --pipeline sequential', /cannot serve --arbiter cais/],
  ['--arbiter cais --allocator wavefront', /--allocator wavefront cannot take cais/],
  ['--routing odd-even --flag-rule level', /no effect/],
  ['--selection nop', /no effect/],
])('%s is refused', (flags, message) => {
  expect(() => network(flags)).toThrow(message);
});
