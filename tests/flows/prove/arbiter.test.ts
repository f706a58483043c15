import { describe, expect, test } from 'vitest';
import { ARBITERS } from '../../../design/catalog/arbiters.ts';
import {
  add,
  allBits,
  and,
  bit,
  constant,
  mux,
  not,
  or,
  register,
  subtract,
  when,
} from '../../../hdl/index.ts';
import { namesWith, notProved, verdictsOn, verdictsWithFault } from '../../support/prove.ts';

const ALWAYS = ['one-hot', 'only-on-request', 'work-conserving'];
const ORDER = ['round-robin-order', 'one-round', 'sequential', 'response'];

const lowest = (req) => and(req, not(subtract(req, 1)));

describe('every kind keeps what its entry declares', () => {
  test.each(Object.entries(ARBITERS))('%s', async (kind, entry) => {
    const verdicts = await verdictsOn(`arbiter --kind ${kind} --inputs 5`);
    const expected = [
      ...ALWAYS,
      ...(entry.isRoundRobin ? ORDER : []),
      ...(entry.longestWait ? ['bounded-wait'] : []),
      ...(entry.alwaysHolds ? ['hold'] : []),
    ];
    expect(notProved(verdicts)).toEqual([]);
    expect(namesWith('proved', verdicts).sort()).toEqual(expected.sort());
  });

  test.each([
    '--inputs 1',
    '--inputs 17',
    '--inputs 3 --hold',
    '--kind weighted --weights 1,3,2 --hold',
  ])('%s', async (flags) => {
    const verdicts = await verdictsOn(`arbiter ${flags}`);
    expect(notProved(verdicts)).toEqual([]);
    expect(namesWith('proved', verdicts).includes('hold')).toBe(flags.includes('--hold'));
  });
});

describe('each property can fail', () => {
  test('with a stray grant', async () => {
    const fault = ({ grant }) => ({ grant: or(grant, constant(1, 3)) });
    const failed = namesWith(
      'failed',
      await verdictsWithFault('arbiter --kind fixed --inputs 3', fault),
    );
    expect(failed).toEqual(['one-hot', 'only-on-request']);
  });

  test('with a grant that waits for advance', async () => {
    const fault = ({ grant, advance }) => ({ grant: when(advance, grant) });
    const failed = namesWith('failed', await verdictsWithFault('arbiter --kind fixed', fault));
    expect(failed).toEqual(['work-conserving']);
  });

  test('with fixed priority in place of a round robin that holds', async () => {
    const verdicts = await verdictsWithFault('arbiter --hold', ({ req }) => ({
      grant: lowest(req),
    }));
    expect(namesWith('proved', verdicts)).toEqual(ALWAYS);
    expect(namesWith('failed', verdicts).sort()).toEqual([...ORDER, 'hold', 'bounded-wait'].sort());
    // Three grants to others are allowed, and the fourth is one too many.
    expect(verdicts.find(({ name }) => name === 'bounded-wait').trace).toHaveLength(4);
  });
});

describe('a fault that first shows after 63 cycles', () => {
  function late({ grant }) {
    const age = register('age', 6, { reset: 0 });
    age.next(add(age, 1));
    return { grant: mux(and(allBits(age), bit(grant, 1)), constant(3, 2), grant) };
  }
  const search = (options) => verdictsWithFault('arbiter --kind fixed --inputs 2', late, options);

  test('is found by a proof', async () => {
    const [oneHot] = await search({});
    expect(oneHot).toMatchObject({ name: 'one-hot', status: 'failed' });
    expect(oneHot.trace).toHaveLength(64);
    expect(oneHot.trace.at(-1).grant).toBe('11');
  });

  test('is beyond a bound of 63 cycles, which then proves nothing', async () => {
    expect(namesWith('bounded', await search({ bound: 63 }))).toEqual(ALWAYS);
    expect(namesWith('failed', await search({ bound: 64 }))).toContain('one-hot');
  });
});

test('a property that runs out of time is unknown', async () => {
  function tooDeep({ grant }) {
    const age = register('age', 60, { reset: 0 });
    age.next(add(age, 1));
    return { grant: when(not(allBits(age)), grant) };
  }
  const verdicts = await verdictsWithFault('arbiter --kind fixed', tooDeep, { seconds: 1 });
  expect(namesWith('unknown', verdicts)).toContain('work-conserving');
});
