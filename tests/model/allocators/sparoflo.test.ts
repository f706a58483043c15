import { expect, test } from 'vitest';
import { allocatorOf, named, pairs } from './harness.ts';

/** The pairs that are matched in each cycle. */
async function run(flags, cycles) {
  const { step, events } = await allocatorOf(`--kind sparoflo --ports 4 --vcs 4${flags}`);
  return { matches: cycles.map((asks) => named(step(pairs(asks)))), events };
}

test.each([
  ['SPA alone', ' --no-ro --no-flo', '10 31'],
  ['RO', ' --no-flo', '10 23 31'],
  ['RO and FLO', '', '02 10 23 31'],
])("the paper's walk-through, with %s", async (_rules, flags, expected) => {
  const { matches } = await run(flags, ['02+ 21 23', '02 10 12 23 31 33']);
  expect(matches).toEqual(['02 21', expected]);
});

test('three grants to one input send nothing, and then one in each cycle', async () => {
  const { matches, events } = await run('', ['00 01 02', '00 01 02', '01 02', '02']);
  expect(matches).toEqual(['', '00', '01', '02']);
  expect(events).toMatchObject({ conflict: 1, abort: 1, retry: 3, recreation: 1 });
});

test('without SPA an input presents one request, and never conflicts', async () => {
  const { matches, events } = await run(' --no-spa', ['00 01 02', '00 01 02', '00 01 02']);
  expect(matches).toEqual(['00', '01', '02']);
  expect(events.conflict).toBe(0);
});

test('a retry goes before a new request', async () => {
  expect((await run('', ['00 02', '01 02'])).matches).toEqual(['00', '02']);
});

test('a withdrawn retry does not hold up its input, even for a cycle', async () => {
  const { matches, events } = await run('', ['00 02', '01']);
  expect(matches).toEqual(['00', '01']);
  expect(events.withdrawal).toBe(1);
});

test('a request that was not granted is retried too', async () => {
  const { matches } = await run('', ['00 10 11 12', '10 11 12 13', '10 12 13', '10 13']);
  expect(matches).toEqual(['00', '11', '12', '10']);
});

test('an input is served at an output that is free only while the input retries', async () => {
  // Input 1's packets take three cycles, as do a conflict and two retries at input 0.
  const round = ['00 01 03 13+', '00 01 03 13', '00 01 03 13+'];
  const { matches } = await run('', ['13+', ...round, ...round, ...round]);
  expect(matches.join(' ')).toContain('03');
});
