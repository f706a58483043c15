import { expect, test } from 'vitest';
import { lockstep } from '../../../support/lockstep.ts';
import { network } from '../../../support/networks.ts';
import { sendFrames } from '../../../support/play.ts';
import { reported } from '../../../support/simulate.ts';

const ANOC = '--pipeline anoc-pipelined';

test('flits leave 4 cycles apart, and packets of four on one VC every 24', async () => {
  const { frames } = await sendFrames(
    `--size 2 --vcs 1 --depth 8 ${ANOC}`,
    Array(3).fill({ to: 1, length: 4 }),
  );
  const [start] = frames[0].beats;
  expect(frames.map(({ beats }) => beats.map((cycle) => cycle - start))).toEqual([
    [0, 4, 8, 12],
    [24, 28, 32, 36],
    [48, 52, 56, 60],
  ]);
});

test('a lone router of the least depth matches its model and drains', async () => {
  await lockstep(`router --ports 2 --vcs 3 --depth 2 --ordering any --width 4 ${ANOC}`);
});

test('heads lose VCs, and inputs get two grants, in a run on its Verilog', async () => {
  const run = '--rate 1 --packet 1-8 --warmup 0 --cycles 400 --rtl --simulator icarus';
  const { events } = await reported(`sim --size 3 --width 8 --ordering any ${ANOC} ${run}`);
  expect(events.lostVc).toBeGreaterThan(0);
  expect(events.conflict).toBeGreaterThan(0);
});

test.each([
  ['--depth 1', /--depth 1 is too small.*Use 2 or more/],
  ['--link-stages 1', /--link-stages 1 does not suit/],
  ['--routing odd-even', /cannot serve odd-even routing/],
  ['--arbiter matrix', /--arbiter matrix does not suit.*Use round-robin/],
])('%s is refused', (flags, message) => {
  expect(() => network(`${ANOC} ${flags}`)).toThrow(message);
});
