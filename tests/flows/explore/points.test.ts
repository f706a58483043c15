import { expect, test } from 'vitest';
import { pageOf } from '../../../flows/explore/page.ts';
import { figuresOf, ranked } from '../../../flows/explore/points.ts';

const point = (command, area, latencyNs, throughputGbps, others = {}) => ({
  ...{ options: {}, command, area, blockRams: 0, periodNs: 1, latencyNs, throughputGbps },
  ...others,
});

const frontOf = (points, limits = []) =>
  ranked(points, limits).flatMap(({ pareto, command }) => (pareto ? [command] : []));

test('16 nodes of 32 bits at 0.5 flits and 2 ns carry 128 Gb/s, and 10 cycles are 20 ns', () => {
  const figures = (periodNs) =>
    figuresOf({ bitsPerCycle: 16 * 32 }, { latency: 10, throughput: 0.5 }, { area: 1, periodNs });
  expect(figures(2)).toMatchObject({ latencyNs: 20, throughputGbps: 128 });
  expect(figures(null)).toMatchObject({
    latencyNs: null,
    throughputGbps: null,
    latencyCycles: 10,
    bitsPerCycle: 256,
  });
});

test('the front has the best in each figure, compromises and ties, by rising area', () => {
  const points = [
    point('wide', 9, 9, 9),
    point('quick', 8, 1, 1),
    point('small', 1, 9, 1),
    point('middle', 5, 5, 5),
    point('twin', 5, 5, 5),
    point('larger', 6, 5, 5),
    point('slower', 5, 6, 5),
    point('narrower', 5, 5, 4),
  ];
  expect(frontOf(points)).toEqual(['small', 'middle', 'twin', 'quick', 'wide']);
});

test('block RAMs are a cost', () => {
  const points = [point('bram', 1, 1, 1, { blockRams: 5 }), point('flops', 2, 1, 1)];
  expect(frontOf(points)).toEqual(['bram', 'flops']);
});

test('without a period, the front is over cycles', () => {
  const untimed = (command, latencyCycles, bitsPerCycle) =>
    point(command, 1, null, null, { periodNs: null, latencyCycles, bitsPerCycle });
  expect(frontOf([untimed('a', 1, 1), untimed('b', 2, 2), untimed('c', 2, 1)])).toEqual(['a', 'b']);
});

test('a design outside the limits beats none, and one just on them is within', () => {
  const points = [
    point('best', 1, 1, 9, { periodNs: 3 }),
    point('next', 2, 2, 5, { periodNs: 2 }),
    point('weak', 3, 1, 4),
  ];
  const limits = [
    { name: 'max-period', figure: 'periodNs', side: 'most', value: 2 },
    { name: 'min-throughput', figure: 'throughputGbps', side: 'least', value: 5 },
  ];
  expect(ranked(points, limits).map(({ pareto, misses }) => [pareto, misses])).toEqual([
    [false, ['max-period']],
    [true, []],
    [false, ['min-throughput']],
  ]);
});

test("users' text stays text in the page", () => {
  const options = { routing: '<script>.ts' };
  const page = pageOf({
    ...{
      target: 'asic',
      synthesized: 'router',
      areaUnit: 'µm²',
      limits: {},
      unfit: [],
      failed: [],
    },
    traffic: { flows: '<script>.csv' },
    points: ranked([point('nocgen <script>', 1234, 1, 1, { options })], []),
    refused: [{ options, reason: '<script> is missing' }],
  });
  expect(page).not.toContain('<script');
  expect(page).toContain('<td>1,234</td>');
  expect(page).toContain('<code>nocgen &lt;script&gt;</code>');
  expect(page.match(/<svg/g)).toHaveLength(2);
});
