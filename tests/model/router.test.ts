import { expect, test } from 'vitest';
import { indices } from '../../design/numbers.ts';
import { PATIENCE } from '../../design/router.ts';
import { RouterModel } from '../../model/router.ts';
import { designOf } from '../support/cli.ts';

const [LOCAL, EAST, WEST, NORTH] = [0, 1, 2, 3];
const FIELDS = ['valid', 'tag', 'source', 'destination', 'state', 'last'];

async function routerAt(flags, position = 0) {
  return new RouterModel((await designOf(`router ${flags}`)).router, position);
}

function offer(router, port, flit = {}) {
  for (const field of FIELDS) router.in[field][port] = flit[field] ?? 0;
}

test('a packet passes two routers as the timing diagram shows', async () => {
  const [a, b] = [await routerAt('--vcs 2', 1), await routerAt('--vcs 2', 2)];
  const seen = { inCredit: '', flit: '', outCredit: '', farFlit: '' };
  for (const cycle of indices(7)) {
    const flit = { valid: 1, tag: cycle + 1, destination: 5, last: Number(cycle === 2) };
    offer(a, WEST, cycle < 3 ? flit : {});
    for (const field of FIELDS) b.in[field][WEST] = a.out[field][EAST];
    a.out.credit[EAST] = b.in.credit[WEST];
    seen.inCredit += a.in.credit[WEST];
    seen.flit += '0HBT'[a.out.tag[EAST]];
    seen.outCredit += a.out.credit[EAST];
    seen.farFlit += '0HBT'[b.out.tag[EAST]];
    a.step();
    b.step();
  }
  expect(seen).toEqual({
    inCredit: '0011100',
    flit: '00HBT00',
    outCredit: '0000111',
    farFlit: '0000HBT',
  });
});

test('the last VC of the last of 32 ports works, and a carried route is shifted', async () => {
  const router = await routerAt('--ports 32 --vcs 32');
  offer(router, 31, { valid: 1 << 31, tag: -5, state: (7 << 5) | 31, last: 1 });
  router.step();
  offer(router, 31);
  router.step();
  const { valid, tag, state, last } = router.out;
  expect([valid[31], tag[31], state[31], last[31]]).toEqual([1 << 31, -5, 7, 1]);
  expect(router.in.credit[31]).toBe(1 << 31);
});

test('a sender stops when its credits are spent, and goes on in the cycle one comes', async () => {
  const router = await routerAt('--vcs 1 --depth 2', 1);
  const sent = indices(12).map((cycle) => {
    offer(router, WEST, [0, 1, 4].includes(cycle) ? { valid: 1, destination: 5 } : {});
    router.out.credit[EAST] = Number(cycle === 8);
    const valid = router.out.valid[EAST];
    router.step();
    return valid;
  });
  expect(sent.join('')).toBe('001100000100');
});

/** The cycle in which a new packet leaves, against an endless stream of through traffic. */
async function leavesIn(idleCycles) {
  const router = await routerAt('--vcs 2', 9);
  for (const _ of indices(idleCycles)) router.step();
  for (const cycle of indices(200)) {
    offer(router, WEST, { valid: 1, destination: 17, last: 1 });
    offer(router, LOCAL, cycle === 2 ? { valid: 1, tag: 1, destination: 17, last: 1 } : {});
    router.out.credit[NORTH] = router.out.valid[NORTH];
    if (router.out.tag[NORTH] === 1) return cycle;
    router.step();
  }
  return Number.POSITIVE_INFINITY;
}

test.each([0, 1, 6, 7, 8, 1001])(
  'the watch, which moves through %i idle cycles, ends the wait of a new packet',
  async (idleCycles) => {
    // The head is at the front from cycle 3, and the pointer comes to it once in 10 cycles.
    const watched = 3 + ((10 - ((idleCycles + 3) % 10)) % 10);
    const senior = watched + PATIENCE + 1;
    expect(await leavesIn(idleCycles)).toBe(senior + 1);
  },
);
