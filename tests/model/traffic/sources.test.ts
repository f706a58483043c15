import { expect, test } from 'vitest';
import { indices, sum } from '../../../design/numbers.ts';
import { OptionReader } from '../../../design/options/reader.ts';
import { givenValues } from '../../../design/options/sources.ts';
import { mesh } from '../../../design/topologies/mesh.ts';
import { readExperiment } from '../../../model/experiment.ts';
import { EXPERIMENT_OPTIONS } from '../../../model/traffic/options.ts';
import { sourcesOf } from '../../../model/traffic/sources.ts';
import { fileWith } from '../../support/cli.ts';

async function sourcesFor(topology, settings) {
  const options = new OptionReader(EXPERIMENT_OPTIONS, givenValues(settings));
  const { traffic, seed } = await readExperiment(options, topology)();
  return sourcesOf(traffic, topology, seed, { start: 0, end: 1 });
}

function take(source, count) {
  return indices(count).map(() => {
    const packet = { ...source.next };
    source.advance();
    return packet;
  });
}

async function packets(settings, count = 20_000) {
  return take((await sourcesFor(mesh([4, 4]), settings))[0], count);
}

async function partners(sides, settings) {
  return (await sourcesFor(mesh(sides), settings)).map(({ next }) => next.destination);
}

const share = (list, holds) => list.filter(holds).length / list.length;
const gapsOf = (list) => list.slice(1).map(({ created }, i) => created - list[i].created);

test.each([
  ['transpose', [3, 3], [0, 3, 6, 1, 4, 7, 2, 5, 8]],
  ['anti-transpose', [3, 3], [8, 5, 2, 7, 4, 1, 6, 3, 0]],
  ['bit-complement', [4, 2], [7, 6, 5, 4, 3, 2, 1, 0]],
  ['bit-complement', [3, 2], [5, 4, 3, 2, 1, 0]],
  ['bit-reverse', [4, 2], [0, 4, 2, 6, 1, 5, 3, 7]],
  ['shuffle', [4, 2], [0, 2, 4, 6, 1, 3, 5, 7]],
  ['tornado', [8], [3, 4, 5, 6, 7, 0, 1, 2]],
  ['tornado', [5, 2], [2, 3, 4, 0, 1, 7, 8, 9, 5, 6]],
  ['neighbour', [3, 2], [4, 5, 3, 1, 2, 0]],
  ['shuffle', [1, 1], [0]],
  ['transpose', [1, 1], [0]],
])('%s on %j', async (traffic, sides, expected) => {
  expect(await partners(sides, { traffic })).toEqual(expected);
});

test('a random permutation has each node once, and follows the seed', async () => {
  const draw = (seed) => partners([5, 4], { traffic: 'random-permutation', seed });
  expect((await draw(1)).toSorted((a, b) => a - b)).toEqual(indices(20));
  expect(await draw(1)).toEqual(await draw(1));
  expect(await draw(1)).not.toEqual(await draw(2));
});

test('uniform traffic includes the sender, and hot nodes get their share on top', async () => {
  const uniform = await packets({});
  const hot = await packets({ traffic: 'hotspot', hotspots: '3,7', 'hotspot-share': 0.2 });
  for (const node of indices(16)) {
    const goesThere = ({ destination }) => destination === node;
    const extra = node === 3 || node === 7 ? 0.1 : 0;
    expect(Math.abs(share(uniform, goesThere) - 1 / 16)).toBeLessThan(0.008);
    expect(Math.abs(share(hot, goesThere) - 0.8 / 16 - extra)).toBeLessThan(0.008);
  }
});

test('missing nodes neither send nor receive', async () => {
  const topology = { ...mesh([2, 2]), deadNodes: [3] };
  const uniform = await sourcesFor(topology, {});
  expect(new Set(take(uniform[0], 100).map(({ destination }) => destination))).toEqual(
    new Set([0, 1, 2]),
  );
  const mirrored = await sourcesFor(topology, { traffic: 'bit-complement' });
  expect(mirrored.map(({ demand }) => demand)).toEqual([0, 0.1, 0.1, 0]);
});

test.each(
  ['bernoulli', 'constant', 'bursty'].flatMap((arrivals) =>
    [0.01, 0.6, 1].map((rate) => ({ arrivals, rate })),
  ),
)('$arrivals arrivals offer a load of $rate', async (settings) => {
  const list = await packets({ ...settings, packet: '1:3,6-9' }, 50_000);
  const load = sum(list.map(({ length }) => length)) / list.at(-1).created;
  expect(Math.abs(load / settings.rate - 1)).toBeLessThan(0.04);
  expect(share(list, ({ length }) => length === 1)).toBeCloseTo(0.75, 1);
  expect(new Set(list.map(({ length }) => length))).toEqual(new Set([1, 6, 7, 8, 9]));
});

test('each process has its own gaps', async () => {
  const constant = gapsOf(await packets({ arrivals: 'constant', rate: 0.3 }));
  expect(new Set(constant)).toEqual(new Set([13, 14]));
  const bernoulli = gapsOf(await packets({ rate: 0.8 }));
  expect(Math.abs(share(bernoulli, (gap) => gap === 1) - 0.2)).toBeLessThan(0.01);
  const bursty = gapsOf(await packets({ arrivals: 'bursty', burst: 5, rate: 0.02 }));
  expect(Math.abs(share(bursty, (gap) => gap === 4) - 0.8)).toBeLessThan(0.01);
});

test("a sender's flows are merged in time, and --rate keeps their proportions", async () => {
  const flows = fileWith('source,destination,rate,length\n0,1,0.3,2\n0,2,0.1,\n', 'flows.csv');
  const list = await packets({ flows, rate: 0.05 });
  expect(Math.min(...gapsOf(list))).toBeGreaterThanOrEqual(0);
  const loadTo = (node) =>
    sum(list.filter(({ destination }) => destination === node).map(({ length }) => length)) /
    list.at(-1).created;
  expect(loadTo(1)).toBeCloseTo(0.6, 1);
  expect(loadTo(2)).toBeCloseTo(0.2, 1);
});
