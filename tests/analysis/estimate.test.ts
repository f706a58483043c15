import { expect, test } from 'vitest';
import { reported } from '../support/simulate.ts';

const estimated = (flags) => reported(`estimate ${flags}`);
const stagesOf = ({ pipelines }) => pipelines.map(({ stages }) => stages);

test("the modules take what Peh and Dally's Table 1 says", async () => {
  const { modules, speculativeStage } = await estimated('--ports 5 --vcs 2 --width 32');
  const published = {
    'switch-arbiter': 9.6,
    crossbar: 8.4,
    'vc-allocator-vc': 11.8,
    'vc-allocator-port': 13.1,
    'vc-allocator-any': 16.9,
    'switch-allocator': 10.9,
  };
  for (const [name, delay] of Object.entries(published)) {
    expect(modules.find((one) => one.name === name).delay, name).toBeCloseTo(delay, 1);
  }
  expect(Math.abs(speculativeStage - 14.6)).toBeLessThan(0.1);
});

test('a slower clock merges stages, and a faster one splits modules', async () => {
  expect(stagesOf(await estimated('--vcs 2'))).toEqual([3, 4, 3]);
  expect(stagesOf(await estimated('--vcs 2 --clock 21'))).toEqual([3, 3, 3]);
  expect(stagesOf(await estimated('--vcs 2 --clock 9'))).toEqual([4, 6, 5]);
});

test('straddling saves the stage that a long VC allocator costs', async () => {
  const flags = 'network --routing odd-even --vcs 8';
  expect(await estimated(flags)).toMatchObject({ range: 'any', stages: 5 });
  expect(await estimated(`${flags} --straddle`)).toMatchObject({ stages: 4 });
});

test.each([
  ['--vcs 1', 'wormhole', 'vc'],
  ['--pipeline vc-4stage --ordering any', 'virtual-channel', 'port'],
  ['--pipeline vc-speculative', 'speculative', 'vc'],
])('%s is taken for a %s router', async (flags, architecture, range) => {
  expect(await estimated(flags)).toMatchObject({ architecture, range });
});

test('a clock period of zero is refused', async () => {
  await expect(estimated('--clock 0')).rejects.toThrow(/--clock 0 is not valid/);
});
