// The traces of Psarras et al., on the Verilog alone. A flit is on the pins a cycle after it crosses.
import { expect, test } from 'vitest';
import { packet, traverse } from './bench.ts';

async function crossings(flags, flits, options) {
  const { left } = await traverse(`shortpath ${flags}`.trim(), flits, options);
  return Object.fromEntries(Object.entries(left).map(([name, cycle]) => [name, cycle - 1]));
}

test('each of the three bypasses skips its stages', async () => {
  const flits = [
    { name: 'H0', at: 0, from: 1, to: 2, last: false },
    { name: 'B0', at: 1, from: 1, to: 2, last: false },
    { name: 'H1', at: 2, from: 1, to: 3, vc: 1 },
    { name: 'T0', at: 3, from: 1, to: 2 },
    // Its last flit bids for H1's output in cycle 3.
    ...packet('rival', 3, { at: 0, from: 4, to: 3 }),
  ];
  expect(await crossings('', flits)).toMatchObject({ H0: 1, B0: 2, H1: 4, T0: 5 });
});

test('without bypasses, a flit that loses SA2 does not repeat SA1', async () => {
  const flits = [
    ...packet('a', 3, { at: 0, from: 1, to: 2 }),
    { name: 'rival', at: 1, from: 3, to: 2, vc: 1 },
  ];
  expect(await crossings('--no-bypass', flits)).toEqual({ a0: 3, rival: 4, a1: 5, a2: 6 });
});

test('the VA queue rotates for want of a VC, and then for a ticket', async () => {
  const flits = [
    // It wins in cycle 1, and keeps the VC through cycle 2.
    ...packet('rival', 2, { at: 0, from: 1, to: 2 }),
    { name: 'first', at: 0, from: 3, to: 2 },
    { name: 'second', at: 1, from: 3, to: 4 },
  ];
  expect(await crossings('', flits)).toMatchObject({ first: 4, second: 5 });
});

test('an output stops at its packet limit, but keeps a place for each VC', async () => {
  const flits = [0, 1, 2, 3].map((at) => ({ name: `p${at}`, at, from: 1, to: 2 }));
  const other = { name: 'other', at: 8, from: 3, to: 2, vc: 1 };
  const answer = (port, cycle) => ({ freed: Number(port === 2 && cycle === 15) });
  const crossed = await crossings('--va-queue 4', [...flits, other], { answer });
  expect(crossed).toEqual({ p0: 1, p1: 2, p2: 3, other: 9, p3: 16 });
});
