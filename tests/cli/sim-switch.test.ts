import { expect, test } from 'vitest';
import { fileWith, nocgen } from '../support/cli.ts';

async function figures(flags) {
  const { stdout, stderr, exitCode } = await nocgen(`sim switch ${flags} --json`);
  expect(exitCode, stderr).toBe(0);
  return JSON.parse(stdout);
}

function flowsFile(rows) {
  return fileWith(`source,destination,rate\n${rows}\n`, 'flows.csv');
}

test('rates are for each input, whichever side has a single port', async () => {
  const merge = await figures('--kind merge --ports 4 --rate 0.5');
  expect(merge).toMatchObject({ offered: 0.5, throughput: 0.25, saturated: true });
  const split = await figures('--kind split --ports 4 --rate 0.5 --packet 1');
  expect(split).toMatchObject({ offered: 0.5, latency: { mean: 1 }, saturated: false });
  expect(split.throughput).toBeCloseTo(0.5, 1);
});

test("the Verilog gives the model's figures, with its scheduler's events", async () => {
  const flags =
    '--kind voq-crossbar --ports 3 --allocator backlog-slip --traffic zipf --zipf-exponent 2 ' +
    '--rate 0.6 --warmup 0 --cycles 300';
  const model = await figures(flags);
  expect(model.events.globalEscape).toBe(3);
  expect(await figures(`${flags} --rtl --simulator icarus`)).toEqual(model);
});

test.each([
  ['--kind merge --traffic diagonal', undefined, /--traffic diagonal would have no effect/],
  ['--kind merge', '1,2,0.5', /0, the only output/],
  ['--kind split', '1,2,0.5', /0, the only input/],
])('%s refuses traffic that it cannot carry', async (flags, rows, message) => {
  const file = rows ? ['--flows', flowsFile(rows)] : [];
  const { stderr, exitCode } = await nocgen(['sim', 'switch', ...flags.split(' '), ...file]);
  expect(exitCode).toBe(2);
  expect(stderr).toMatch(message);
});
