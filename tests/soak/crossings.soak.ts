import { expect, test } from 'vitest';
import { PIPELINES } from '../../design/catalog/pipelines.ts';
import { indices } from '../../design/numbers.ts';
import { expectSoundAt } from '../support/crossings.ts';
import { lockstep } from '../support/lockstep.ts';
import { notProved, verdictsOn } from '../support/prove.ts';

const TERMS = indices(7).map((index) => index + 1);

test.each(TERMS.flatMap((main) => TERMS.map((other) => [main, other])))(
  'at %i:%i a crossing loses nothing and runs at the slower clock',
  (...ratio) => expectSoundAt(ratio, 20_000),
);

test.each(
  [
    ...Object.keys(PIPELINES).map((name) => `--size 2 --pipeline ${name}`),
    '--size 2 --classes 2 --named-ports',
    '--size 2 --concentration 2 --routing source',
    '--size 2x2 --routing duato --ordering any',
    '--size 2x2 --routing abtm-tug-war',
    '--size 2x2 --routing lbdr --loadable',
    '--size 2x2 --faults 0-1 --allow-deadlock',
    '--size 3 --width 1 --ordering any',
  ].map((flags, seed) => [seed % 2 ? `${flags} --async-reset` : flags, seed]),
)('a network with two more clocks and %s matches its model and drains', (flags, seed) =>
  lockstep(`network --width 6 --clocks 0:a,1:b ${flags}`, { cycles: 2000, seed }),
);

test.each(['', ' --async-reset --active-low-reset'])('crossings%s are proved', async (flags) => {
  const args = `network --size 1x1 --vcs 1 --depth 2 --width 8 --tkeep --tuser 1 --clocks 0:a${flags}`;
  const verdicts = await verdictsOn(args);
  expect(verdicts.map(({ name }) => name)).toContain('crossing/in-order');
  expect(notProved(verdicts)).toEqual([]);
});
