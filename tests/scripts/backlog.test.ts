import { expect, test } from 'vitest';
import { indices } from '../../design/numbers.ts';
import { Random } from '../../model/random.ts';
import { SKEWS, skewedDraw } from '../../model/traffic/skewed.ts';
import { cellFigures, FAIRNESS, SCHEDULERS, serviceRates } from '../../scripts/papers/backlog.ts';
import { matchingQuality, maximumMatching } from '../../scripts/papers/matching.ts';

test.each(Object.keys(SKEWS))('%s traffic overloads no output', (name) => {
  for (const count of [5, 8]) {
    for (const rank of indices(count)) {
      const receivers = indices(count).map((sender) => SKEWS[name].receiver(sender, rank, count));
      expect(receivers.toSorted()).toEqual(indices(count));
    }
  }
});

test('diagonal traffic sends two thirds to the shuffle partner, and the rest to the next', () => {
  const draw = skewedDraw(SKEWS.diagonal, 8, 0);
  const random = new Random(1);
  const receivers = indices(3000).map(() => draw(5, random));
  expect(new Set(receivers)).toEqual(new Set([3, 4]));
  expect(receivers.filter((receiver) => receiver === 3).length / 3000).toBeCloseTo(2 / 3, 1);
});

test.each(['diagonal', 'power2'])(
  'backlog-slip needs its escapes, and beats islip, on %s',
  (name) => {
    const load = { skew: SKEWS[name], rate: 1, cycles: 10_000 };
    const throughput = (scheduler) => cellFigures(SCHEDULERS[scheduler], load).throughput;
    // The paper's rivals all saturate by 0.9. Throughput is still rising when so short a run ends.
    const withEscapes = throughput('backlog-slip');
    expect(withEscapes).toBeGreaterThan(0.9);
    expect(throughput('islip')).toBeLessThan(0.9);
    expect(throughput('no escape')).toBeLessThan(withEscapes);
  },
);

test('backlog-slip has under half the delay of islip on uniform traffic', () => {
  const load = { skew: SKEWS.zipf, exponent: 0, rate: 0.9, cycles: 6000 };
  const delay = (scheduler) => cellFigures(SCHEDULERS[scheduler], load).delay;
  expect(delay('backlog-slip')).toBeLessThan(delay('islip') / 2);
});

const isPlainWavefront = ({ allocator, regulator }) => allocator === 'wavefront' && !regulator;

test.each(FAIRNESS)('three flows share one output under %j', (settings, published) => {
  // Our wavefront passes over empty diagonals, so it is fair where the paper's is not.
  const expected = isPlainWavefront(settings) ? [1 / 3, 1 / 3, 1 / 3] : published;
  for (const [flow, rate] of serviceRates(settings).entries()) {
    expect(Math.abs(rate - expected[flow])).toBeLessThan(0.04);
  }
});

test('a maximum matching undoes a greedy choice', () => {
  expect(maximumMatching(Int32Array.of(0b011, 0b001, 0b110))).toBe(3);
  expect(maximumMatching(Int32Array.of(0b001, 0b001, 0b110))).toBe(2);
});

test('wavefront comes nearer to a maximum matching than one round of islip', () => {
  const [wavefront, islip] = ['wavefront', 'islip'].map((kind) =>
    matchingQuality({ kind }, 0.5, 500),
  );
  expect(wavefront).toBeGreaterThan(islip + 0.1);
  expect(wavefront).toBeLessThan(1);
});
