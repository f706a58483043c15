import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { indices } from '../../../design/numbers.ts';
import { ternaryCase, testPatterns } from '../../../flows/prove/patterns.ts';
import { nocgen, scratch } from '../../support/cli.ts';

const casesFrom = (inputs, state) => indices(inputs).map((i) => ternaryCase(inputs, state, i + 1));

const fits = ({ requests }, req) =>
  requests.every((level, input) => level === 'X' || Number(level) === ((req >> input) & 1));

test.each([1, 2, 5, 8])('the cases of %i inputs are disjoint, and cover everything', (inputs) => {
  for (const state of indices(inputs)) {
    const cases = casesFrom(inputs, state);
    const matches = indices(2 ** inputs).map((req) => cases.filter((c) => fits(c, req)).length);
    expect(new Set(matches)).toEqual(new Set([1]));
  }
});

test("the cases are the paper's Table IV", () => {
  const rows = casesFrom(4, 2).map(({ requests, next }) => `${requests.join('')} ${next}`);
  // Its Table II has 1 for the second of these.
  expect(rows).toEqual(['XXX1 3', '1XX0 0', '01X0 1', '00X0 2']);
});

test.each([1, 3, 8])(
  'the patterns for %i inputs are a round robin, through every case',
  (inputs) => {
    const met = new Set();
    let last = inputs - 1;
    for (const { set, req, grant } of testPatterns(inputs)) {
      const requests = Number.parseInt(req, 2);
      const order = indices(inputs).map((ahead) => (last + 1 + ahead) % inputs);
      const winner = order.find((input) => (requests >> input) & 1);
      expect(Number.parseInt(grant, 2)).toBe(winner === undefined ? 0 : 2 ** winner);
      if (set === 'one-round') met.add(`${last} ${winner ?? last}`);
      last = winner ?? last;
    }
    expect(met.size).toBe(inputs ** 2);
  },
);

test('--patterns writes them, for round robin only', async () => {
  const file = join(scratch(), 'patterns.csv');
  const refused = await nocgen(['prove', 'arbiter', '--kind', 'matrix', '--patterns', file]);
  expect(refused.exitCode).toBe(2);
  expect((await nocgen(['prove', 'arbiter', '--inputs', '2', '--patterns', file])).exitCode).toBe(
    0,
  );
  expect(readFileSync(file, 'utf8')).toMatch(
    /^set,req,grant\n(one-round,..,..\n)+(sequential,..,..\n)+(response,..,..\n)+$/,
  );
});
