import { expect, test } from 'vitest';
import { run } from '../../cli/run.ts';
import { InputError } from '../../design/errors.ts';
import { fileWith, nocgen } from '../support/cli.ts';
import { reported } from '../support/simulate.ts';

const SHORT = 'sim --size 3x3 --rate 0.3 --packet 1-6 --arrivals bursty --cycles 2000';

test('one seed gives one result, in any process, and another gives another', async () => {
  const { stdout } = await nocgen(`${SHORT} --seed 7 --json`);
  expect(JSON.parse(stdout)).toEqual(await reported(`${SHORT} --seed 7`));
  expect(JSON.parse(stdout)).not.toEqual(await reported(`${SHORT} --seed 8`));
});

test('one seed offers the same packets to every design', async () => {
  const slow = await reported(`${SHORT} --vcs 1 --depth 2`);
  const fast = await reported(`${SHORT} --vcs 4 --ordering any`);
  expect([slow.packets, slow.hops]).toEqual([fast.packets, fast.hops]);
  expect(slow.latency.mean).toBeGreaterThan(fast.latency.mean);
});

test('the report for people says when the network is saturated', async () => {
  const text = async (rate) => (await run(['sim', '--cycles', '500', '--rate', rate])).output;
  expect(await text('0.1')).toMatch(/Latency +11\.\d\d ± 0\.\d\d cycles; p50 1\d/);
  expect(await text('0.1')).not.toMatch(/Saturated/);
  expect(await text('1')).toMatch(/Saturated/);
});

async function expectRefusal(outcome, message) {
  await expect(outcome).rejects.toThrow(InputError);
  await expect(outcome).rejects.toThrow(message);
}

test.each([
  ['--size 4x2 --traffic transpose', /--traffic transpose does not fit the 4x2 mesh: .* square/],
  ['--size 3x3x3 --traffic anti-transpose', /needs a square/],
  ['--size 3x3 --traffic bit-reverse', /power of two/],
  ['--size 6 --traffic shuffle', /power of two/],
  ['--size 2x2 --traffic tornado', /a side of 3 or more/],
  ['--traffic neighbor', /Did you mean neighbour/],
  ['--rate 1.5', /--rate 1.5 is not valid: expected a number from 0 to 1/],
  ['--cycles 0', /--cycles 0 is not valid/],
  ['--packet 0', /--packet 0 is not valid/],
  ['--packet 5-2', /--packet 5-2 is not valid/],
  ['--packet 1:0', /--packet 1:0 is not valid/],
  ['--traffic hotspot --hotspots 16', /a node from 0 to 15/],
  ['--hotspots 1', /no effect here: it applies only to --traffic hotspot/],
  ['--burst 4', /applies only to --arrivals bursty/],
  ['--flows f.csv --traffic tornado', /--traffic tornado would have no effect/],
  ['--trace t.csv --rate 0.1', /--rate 0.1 would have no effect/],
  ['--trace t.csv --packet 1-3', /must be one length/],
  ['--trace no-such-file.csv', /cannot read no-such-file.csv/],
])('sim %s is refused', (flags, message) => expectRefusal(reported(`sim ${flags}`), message));

test.each([
  ['--packet 2 --flows', /--packet 2 would have no effect/],
  ['--rate 0.5 --flows', /--rate 0.5 takes a flow above one flit per cycle; the most is 0.0625/],
  ['--warmup 8 --trace', /--warmup 8 leaves nothing: the trace ends in cycle 7/],
])('sim %s FILE is refused', (flags, message) => {
  const file = fileWith('cycle,source,destination,rate,length\n7,0,1,0.5,2\n', 'table.csv');
  return expectRefusal(reported(`sim ${flags}`, file), message);
});
