import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indices } from '../../design/numbers.ts';
import { NetworkModel } from '../../model/network/network.ts';
import { networkCourse, runExperiment } from '../../model/simulate.ts';
import { Batches } from '../../model/statistics/batches.ts';
import { Histogram } from '../../model/statistics/histogram.ts';
import { designOf } from '../support/cli.ts';
import { replay, reported } from '../support/simulate.ts';

test('percentiles are exact for small values, and close for all', () => {
  const value = fc.oneof(fc.nat(9000), fc.nat(2 ** 31 - 1));
  const property = fc.property(fc.array(value, { minLength: 1 }), fc.nat(99), (values, less) => {
    const histogram = new Histogram();
    for (const each of values) histogram.add(each);
    const rank = Math.ceil(((100 - less) * values.length) / 100);
    const exact = values.toSorted((a, b) => a - b)[rank - 1];
    const error = exact - histogram.percentile(100 - less);
    expect(error).toBeGreaterThanOrEqual(0);
    expect(error).toBeLessThanOrEqual(exact < 8192 ? 0 : exact * 0.00025);
  });
  fc.assert(property, { seed: 1 });
});

test("the margin is Student's, over the means of ten batches", () => {
  const batches = new Batches();
  for (const batch of indices(9)) batches.add((batch + 0.5) / 10, batch);
  expect(batches.margin()).toBeNull();
  batches.add(0.95, 8);
  batches.add(0.99, 10);
  expect(batches.margin()).toBeCloseTo((2.262 * 3.02765) / Math.sqrt(10), 4);
});

test("the interval holds a long run's mean about 19 times in 20", async () => {
  const flags = 'sim --size 2x2 --rate 0.4 --warmup 200';
  const truth = (await reported(`${flags} --cycles 300000`)).latency.mean;
  let held = 0;
  for (const seed of indices(40)) {
    const { mean, ci95 } = (await reported(`${flags} --cycles 3000 --seed ${seed + 2}`)).latency;
    if (Math.abs(mean - truth) <= ci95) held++;
    expect(ci95).toBeLessThan(truth / 5);
  }
  expect(held).toBeGreaterThanOrEqual(34);
});

test('latency includes the wait at the sender, and each figure follows its definition', async () => {
  const result = await replay('--size 3', [
    [0, 0, 2, 4],
    [0, 0, 2, 2],
    [5, 2, 2, 1],
  ]);
  // The third packet waits for the first, and then goes ahead of the second, which has no claim yet.
  expect(result).toMatchObject({ packets: 3, hops: 4 / 3, cycles: 14, saturated: false });
  expect(result.latency).toMatchObject({ mean: (10 + 13 + 6) / 3, p50: 10, p99: 13, max: 13 });
  expect(result.throughput).toBeCloseTo(7 / 14 / 3, 12);
  const used = result.links.filter(({ utilisation }) => utilisation > 0);
  expect(used).toEqual([
    { from: 0, to: 1, port: 'east', utilisation: 6 / 14 },
    { from: 1, to: 2, port: 'east', utilisation: 6 / 14 },
  ]);
});

test('only packets that are created in the window are measured', async () => {
  const rows = [9, 10, 19, 20].map((cycle, sender) => [cycle, sender, sender, sender + 1]);
  const result = await replay('--size 4 --warmup 10 --cycles 10', rows);
  expect(result).toMatchObject({ packets: 2, latency: { mean: 4.5 }, throughput: 3 / 10 / 4 });
});

test('one overloaded link is saturation, though the mean throughput hides it', async () => {
  const flags = 'sim --size 4x4 --traffic transpose --rate';
  expect(await reported(`${flags} 0.3`)).toMatchObject({ saturated: false, drained: true });
  const over = await reported(`${flags} 0.36`);
  expect(over.throughput).toBeGreaterThan(0.95 * over.offered);
  expect(over).toMatchObject({ saturated: true, stalled: false, utilisation: { max: 1 } });
});

test('overload ends in bounded time, even where deep buffers hide it', async () => {
  const result = await reported('sim --size 8 --rate 1 --depth 1024 --warmup 0 --cycles 1500');
  expect(result.saturated).toBe(true);
  expect(result.totalCycles).toBeLessThanOrEqual(3000);
});

test('no load gives no latency, and is not saturation', async () => {
  const result = await reported('sim --rate 0');
  expect(result).toMatchObject({ latency: { mean: null }, throughput: 0, saturated: false });
});

test('a network that delivers nothing is reported as stalled, even on a trace', async () => {
  const design = await designOf('network --size 2');
  const network = new NetworkModel(design);
  network.step = () => {};
  const traffic = { kind: 'trace', packets: [[{ created: 0, destination: 1, length: 2 }], []] };
  const experiment = { traffic, warmup: 0, cycles: 10, seed: 1 };
  const result = runExperiment(network, networkCourse(design), experiment);
  expect(result).toMatchObject({ stalled: true, saturated: true, drained: false, packets: 0 });
});
