import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { parseHTML } from 'linkedom';
import { expect, test } from 'vitest';
import { bracketOf, searchSaturation } from '../../flows/sweep/search.ts';
import { fileWith, nocgen, scratch } from '../support/cli.ts';
import { reported } from '../support/simulate.ts';

const SHORT = '--size 2x2 --warmup 100 --cycles 500';

test.each([
  ['levels off', 0.35, 0.36],
  ['keeps rising for some senders', 0.14, 0.34],
  ['collapses under overload', 0.6, 0.1],
  ['deadlocks under overload', 0.25, 0],
  ['is tiny', 0.0011, 0.001],
])('the search finds saturation where throughput %s', async (_, limit, overloaded) => {
  const points = await searchSaturation(1, async (rate) => {
    const saturated = rate > limit;
    return { rate, saturated, throughput: saturated ? overloaded : rate };
  });
  const { below, above } = bracketOf(points);
  expect(below.rate).toBeLessThanOrEqual(limit);
  expect(above.rate).toBeGreaterThan(limit);
  expect(above.rate / below.rate).toBeLessThan(1.025);
  expect(new Set(points.map(({ rate }) => rate)).size).toBe(points.length);
  expect(points.length).toBeLessThan(45);
});

test.each([true, false])('the search ends when saturated is always %s', async (saturated) => {
  const points = await searchSaturation(1, async (rate) => ({ rate, saturated, throughput: 1 }));
  expect(Object.keys(bracketOf(points)).filter((key) => bracketOf(points)[key])).toEqual([
    saturated ? 'above' : 'below',
  ]);
});

test("transpose saturates at its busiest link's limit, on any number of cores", async () => {
  const flags = 'sweep --size 3x3 --traffic transpose --warmup 500 --cycles 4000';
  const { designs } = await reported(`${flags} --jobs 1`);
  expect(Math.abs(designs[0].saturation - 1 / 2)).toBeLessThan(0.03);
  expect(designs).toEqual((await reported(`${flags} --jobs 3`)).designs);
});

test('each point is what sim gives, with the compared settings laid over the rest', async () => {
  const file = fileWith('vcs: 1\ntraffic: neighbour\n', 'wormhole.yaml');
  const flags = `${SHORT} --depth 2 --vcs 3`;
  const items = [file, 'packet=1,9,depth=5,name=deep'];
  const { designs } = await reported(`sweep ${flags} --rates 0.3,0.1 --compare`, ...items);
  expect(designs.map(({ name }) => name)).toEqual(['wormhole', 'deep']);
  for (const [i, own] of ['--vcs 1 --traffic neighbour', '--packet 1,9 --depth 5'].entries()) {
    const { links, ...figures } = await reported(`sim ${flags} ${own} --rate 0.3`);
    expect(designs[i].points[1]).toEqual({ rate: 0.3, ...figures });
    expect(designs[i].links).toEqual(links);
  }
});

test('flows are swept up to the load at which one fills its link', async () => {
  const flows = fileWith('source,destination,rate\n0,3,0.2\n1,3,0.1\n', 'flows.csv');
  const [{ points, saturation }] = (await reported('sweep --size 2x2 --flows', flows)).designs;
  expect(points.at(-1).rate).toBeCloseTo(1.5 / 4, 9);
  expect(Math.abs(saturation - 1 / 4)).toBeLessThan(0.02);
});

test('names stay text in the page and the CSV file, and the page needs nothing else', async () => {
  const name = '=1+1<script>"a",&amp;';
  const folder = scratch();
  const [csv, html] = ['points.csv', 'report.html'].map((file) => join(folder, file));
  const items = [fileWith('vcs: 1', `${name}.yaml`), 'size=2x2x2', 'size=1'];
  const flags = `sweep ${SHORT} --rates 0,0.1,1`.split(' ');
  const result = await nocgen([...flags, '--csv', csv, '--html', html, '--compare', ...items]);
  expect(result).toMatchObject({ exitCode: 0, stderr: '' });
  expect(result.stdout).toMatch(/size=2x2x2 +\d+\.\d +0\.1 to 1 /);

  const rows = parse(readFileSync(csv), { columns: true });
  expect(rows).toHaveLength(9);
  expect(rows[2]).toMatchObject({ design: `'${name}`, rate: '1', saturated: 'true' });

  const source = readFileSync(html, 'utf8');
  const { document } = parseHTML(source);
  expect(document.querySelector('h2').textContent).toBe(name);
  expect(source).not.toMatch(/<script|NaN|undefined| src=|href="[^#]/);
  const maps = [...document.querySelectorAll('svg[aria-label="Link utilisation"]')];
  expect(maps.map((map) => map.querySelectorAll('title').length)).toEqual([8, 24]);
});

test.each([
  ['--compare vcs=99', /--compare vcs=99: --vcs 99 is not valid/],
  ['--compare vc=2', /unknown option --vc. Did you mean --vcs/],
  ['--compare burst=2', /would have no effect/],
  ['--compare none.yaml', /cannot read none.yaml/],
  ['--traffic transpose --compare size=2x3', /does not fit the 2x3 mesh/],
  ['--compare routing=minimal-adaptive', /--compare routing=minimal-adaptive: .*--allow-deadlock/s],
  ['--rates 0.1,2', /--rates 0.1,2 is not valid/],
  ['--csv a --html ./a', /is also the --csv file/],
])('sweep %s is refused', (flags, message) =>
  expect(reported(`sweep ${flags}`)).rejects.toThrow(message),
);

test('an output that cannot be written is refused before any run', async () => {
  const folder = scratch();
  const outputs = ['--csv', join(folder, 'a.csv'), '--html', join(folder, 'none', 'a.html')];
  await expect(reported('sweep --cycles 1e9', ...outputs)).rejects.toThrow(/cannot write/);
  expect(existsSync(outputs[1])).toBe(false);
});
