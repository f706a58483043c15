import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Cache } from '../../../flows/explore/cache.ts';
import { keyMaker } from '../../../flows/explore/keys.ts';
import { fulfil, orderName } from '../../../flows/explore/task.ts';
import { readLibrary } from '../../../flows/synth/liberty.ts';
import { fileWith, pathWith, scratch, tableWith } from '../../support/cli.ts';

test.each([
  ['cut short', (text) => text.slice(0, 30)],
  ['empty', () => ''],
  ['null', () => 'null'],
  ['wrong in one digit', (text) => text.replace('"area":12', '"area":13')],
  ['of another format', (text) => text.replace('"version":1', '"version":2')],
])('an entry that is %s counts as missing, and can be written again', (_, damage) => {
  const cache = new Cache(join(scratch(), 'new/folder'));
  cache.write('key', { area: 12 });
  const file = join(cache.folder, readdirSync(cache.folder)[0]);
  writeFileSync(file, damage(readFileSync(file, 'utf8')));
  expect(cache.read('key')).toBeUndefined();
  cache.write('key', { area: 12 });
  expect(cache.read('key')).toEqual({ area: 12 });
});

const keyOf = (task) => keyMaker()(task);
const simulation = (settings) => ({ kind: 'simulation', settings });
const synthesis = (flow) => ({
  kind: 'synthesis',
  settings: {},
  flow: { scope: 'router', ...flow },
});
const flows = (rate) => tableWith('source,destination,rate', [[0, 1, rate]]);

test("a key follows a file's contents, and neither its place nor the options' order", async () => {
  const key = await keyOf(simulation({ vcs: 1, flows: flows(0.1) }));
  expect(await keyOf(simulation({ flows: flows(0.1), vcs: 1 }))).toBe(key);
  expect(await keyOf(simulation({ vcs: 1, flows: flows(0.2) }))).not.toBe(key);
  expect(await keyOf(simulation({ vcs: 2, flows: flows(0.1) }))).not.toBe(key);
});

test('a key follows the flow, the library and the version of Yosys', async () => {
  const { text } = readLibrary();
  const asic = (library) =>
    keyOf(synthesis({ target: 'asic', liberty: fileWith(library, 'a.lib') }));
  const keys = [
    await asic(text),
    await asic(text.replace(/area : \d+/, 'area : 1')),
    await keyOf(synthesis({ target: 'generic' })),
    await keyOf(synthesis({ target: 'generic', scope: 'network' })),
  ];
  expect(await keyOf(synthesis({ target: 'asic' }))).toBe(keys[0]);
  vi.stubEnv('PATH', pathWith());
  onTestFinished(() => vi.unstubAllEnvs());
  keys.push(await keyOf(synthesis({ target: 'generic' })));
  expect(new Set(keys).size).toBe(5);
});

test('a result is not kept if its input changed after its key was made', async () => {
  const [folder, cache] = [scratch(), scratch()];
  const task = simulation({ size: 2, cycles: 100, warmup: 0, flows: flows(0.1) });
  writeFileSync(
    join(folder, orderName(0)),
    JSON.stringify({ task, key: await keyOf(task), cache }),
  );
  writeFileSync(task.settings.flows, readFileSync(flows(0.2)));
  await expect(fulfil(folder, '0')).rejects.toThrow('not as it was when the search began');
  expect(readdirSync(cache)).toEqual([]);
});
