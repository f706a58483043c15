// Larger networks: whatever the checker calls free must drain, and the rest must hang.
import { expect, test } from 'vitest';
import { flood, verdictOn } from '../support/networks.ts';

const HOP_SCHEMES = ['negative-hop', 'improved-negative-hop', 'link-colour-hop'].flatMap((name) => [
  `--size 5x5 --routing ${name} --class-ranges`,
  `--topology torus --size 5x4 --routing ${name} --class-upgrades`,
]);

const FREE = [
  ...['west-first', 'north-last', 'negative-first'].map(
    (name) => `--size 6x6 --vcs 1 --routing ${name} --non-minimal`,
  ),
  ...HOP_SCHEMES,
  '--size 6x6 --vcs 1 --routing odd-even',
  '--size 3x3x3 --vcs 1 --routing abonf --non-minimal',
  '--size 3x3x3 --vcs 1 --routing abopl --non-minimal',
  '--size 6x6 --vcs 1 --routing highest-positive-last',
  '--size 3x3x3 --vcs 1 --routing highest-positive-last',
  '--size 6x6 --routing duato --link-stages 2',
  '--size 4x4 --routing duato --concentration 3',
  '--size 3x3x3 --routing opt-y',
  '--size 6x6 --missing 14,15,ne:2x2 --vcs 1',
  '--size 5x5 --routing source',
  '--topology torus --size 6x6 --vcs 3',
  '--topology torus --size 6x6 --vcs 4 --ordering any',
  '--topology torus --size 6x6 --routing star-channel',
  '--topology torus --size 6x6 --vcs 1 --routing wrap-first-hop',
  '--topology torus --size 6x6 --vcs 1 --routing negative-first-torus',
  '--topology one-way-torus --size 5x5',
  '--topology hypercube --size 32 --vcs 1 --routing p-cube --non-minimal',
  '--topology hypercube --size 32 --routing duato-hypercube',
  '--topology hypercube --size 32 --routing enhanced-fully-adaptive',
  '--topology ccc --size 64',
  '--topology shuffle-exchange --size 32',
  '--topology de-bruijn --size 32',
  '--topology star-graph --size 24',
  '--topology fat-tree --size 27 --radix 3 --vcs 1',
  '--topology butterfly --size 32 --vcs 1',
  '--topology flattened-butterfly --size 4x4 --concentration 2 --vcs 1',
];

async function expectDrained(flags, options) {
  const { packets, sent, drained } = await flood(`${flags} --depth 2`, options);
  expect({ packets, drained }).toEqual({ packets: sent, drained: true });
}

test.each(FREE)('%s drains in the model', (flags) => expectDrained(flags, { frames: 300 }));

test.each([
  '--size 4x4 --routing duato',
  '--size 4x4 --vcs 1 --routing highest-positive-last',
  '--topology torus --size 4x4',
])('%s drains in Verilator', (flags) =>
  expectDrained(flags, { frames: 300, more: ['--rtl', '--simulator', 'verilator'] }),
);

test.each([
  '--topology ring --size 8 --vcs 1',
  '--topology torus --size 6x6 --vcs 1',
  '--size 6x6 --vcs 1 --routing minimal-adaptive',
  '--size 6x6 --vcs 1 --routing turn-model --ban NW',
])('%s hangs under the same flood', async (flags) => {
  expect(verdictOn(flags).verdict).toBe('deadlock');
  expect((await flood(`${flags} --depth 2 --allow-deadlock`, { frames: 300 })).stalled).toBe(true);
});
