// The schedules of docs/bundles.md, on the Verilog alone.
import { describe, expect, test } from 'vitest';
import { packet, traverse } from './bench.ts';

const lone = (name, at, from, to, vc = 0) => ({ name, at, from, to, vc });
const cyclesOf = ({ left }) => Object.values(left);

describe.each(['advanced-bundle', 'scorpio'])('%s', (pipeline) => {
  test('a packet that is alone takes 2 cycles at full rate, behind its bundles', async () => {
    const pins = ['port2_out_bundle_valid', 'port2_out_valid'];
    const run = await traverse(pipeline, packet('a', 4, { at: 1, from: 1, to: 2 }), { pins });
    expect(cyclesOf(run)).toEqual([3, 4, 5, 6]);
    expect(run.seen[pins[0]].slice(0, -1)).toEqual(run.seen[pins[1]].slice(1));
  });

  test('without the bypass it takes 4, still at full rate', async () => {
    const run = await traverse(
      `${pipeline} --no-bypass`,
      packet('a', 8, { at: 1, from: 1, to: 2 }),
    );
    expect(cyclesOf(run)).toEqual([5, 6, 7, 8, 9, 10, 11, 12]);
  });

  test('bundles that clash all take the long way, and another output is not disturbed', async () => {
    const flits = [lone('a', 1, 1, 2), lone('b', 1, 3, 2, 1), lone('c', 1, 4, 5)];
    expect((await traverse(pipeline, flits)).left).toEqual({ a: 5, b: 6, c: 3 });
  });
});

describe('advanced-bundle', () => {
  test('a bundle gives way to a flit that is being read for its output', async () => {
    const flits = [
      lone('a', 1, 1, 2),
      lone('b', 1, 3, 2, 1),
      lone('c', 4, 4, 2),
      lone('d', 7, 5, 2),
    ];
    expect((await traverse('advanced-bundle', flits)).left).toEqual({ a: 5, b: 6, c: 8, d: 9 });
  });

  test('one VC fills all shared slots, and a packet on another still passes', async () => {
    // Of 32 slots, 14 belong to the other VCs.
    const flits = [...packet('a', 18, { at: 1, from: 1, to: 2 }), lone('b', 22, 1, 3, 7)];
    const { left, seen } = await traverse('advanced-bundle --vcs 15 --pool 32', flits, {
      cycles: 56,
      answer: (port, cycle) => (port === 2 && cycle < 30 ? { on: 0 } : {}),
      pins: ['port1_in_on'],
    });
    expect(seen.port1_in_on.findIndex((on) => on !== 0x7fff)).toBe(16);
    expect(seen.port1_in_on[20]).toBe(0x7ffe);
    expect([left.b, left.a0, left.a17]).toEqual([26, 33, 50]);
  });

  test('while slots are scarce downstream, a VC sends once in a round trip', async () => {
    const run = await traverse('advanced-bundle', packet('a', 4, { at: 1, from: 1, to: 2 }), {
      answer: () => ({ scarce: 1 }),
    });
    expect(cyclesOf(run)).toEqual([3, 8, 12, 16]);
  });

  test('a head takes the lowest VC that has been freed', async () => {
    const flits = [lone('a', 1, 1, 2), lone('b', 2, 3, 2), lone('c', 3, 4, 2)];
    const { left, vcs } = await traverse('advanced-bundle --ordering any', flits, {
      answer: (port, cycle) => ({ freed: port === 2 && cycle === 10 ? 0b10 : 0 }),
    });
    expect(left).toEqual({ a: 3, b: 4, c: 14 });
    expect(vcs).toEqual({ a: 0, b: 1, c: 1 });
  });
});

test("scorpio's nominee is killed when its credit has gone, and starts again", async () => {
  const { left } = await traverse(
    'scorpio --no-bypass --depth 2',
    [...packet('a', 2, { at: 1, from: 1, to: 2 }), lone('b', 4, 1, 2), lone('c', 5, 1, 2)],
    { answer: (port, cycle) => ({ credit: Number(port === 2 && [9, 14].includes(cycle)) }) },
  );
  // c is nominated in cycle 10 on b's credit, and only the next one brings it back.
  expect(left).toEqual({ a0: 5, a1: 6, b: 12, c: 17 });
});
