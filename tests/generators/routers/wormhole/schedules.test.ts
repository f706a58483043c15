// Schedules and rates, measured on the Verilog alone.
import { describe, expect, test } from 'vitest';
import { sendFrames } from '../../../support/play.ts';
import { packets, passages } from './bench.ts';

// For three-flit packets: the cycles of switch traversal of a head, its body, its last flit and the
// next head; the cycles that a packet takes of one input, and of an output that two inputs feed.
const PIPELINES = [
  ['single-cycle', [1, 2, 3, 4], 3, 3],
  ['rc-ctrl', [2, 3, 4, 6], 4, 3],
  ['rc-data', [2, 3, 4, 5], 3, 3],
  ['sa-masked', [2, 4, 6, 8], 6, 5],
  ['sa-stored', [2, 3, 4, 6], 4, 4],
  ['sa-data', [2, 3, 4, 5], 3, 3],
  ['rc-ctrl-sa-stored', [3, 4, 5, 8], 5, 4],
  ['rc-data-sa-data', [3, 4, 5, 6], 3, 3],
  ['rc-ctrl-sa-data', [3, 4, 5, 7], 4, 3],
  ['rc-data-sa-stored', [3, 4, 5, 7], 4, 4],
  ['wormhole-3stage', [3, 4, 5, 8], 5, 4],
];

const cyclesOf = (flits, output) =>
  flits.filter(({ to }) => to === output).map(({ cycle }) => cycle);

/** Flits per cycle through a chain of routers, once it has filled. */
async function chainRate(flags, length = 3) {
  const count = 20;
  const { frames } = await sendFrames(
    `--size 3 --pipeline ${flags}`,
    packets(count + 5, length, 2),
  );
  return (count * length) / (frames.at(-1).beats[0] - frames.at(-1 - count).beats[0]);
}

describe.each(PIPELINES)('%s', (pipeline, traversals, perInput, perOutput) => {
  test('keeps its schedule, and idles at its input or at its output', async () => {
    const sources = [packets(2, 3, 1), packets(3, 3, 3), packets(3, 3, 3)];
    const { left } = await passages(`${pipeline} --depth 8`, sources);
    expect(cyclesOf(left, 1).slice(0, 4)).toEqual(traversals.map((cycle) => cycle + 1));
    const shared = cyclesOf(left, 3);
    expect(shared[12] - shared[0]).toBe(4 * perOutput);
  });

  test('sustains its rate through a chain at its default depth', async () => {
    expect(await chainRate(pipeline)).toBe(3 / perInput);
  });
});

test.each([
  ['single-cycle --depth 3', 3, 0.75],
  ['sa-data --depth 4', 3, 0.8],
  ['sa-masked --depth 3', 3, 0.5],
  ['rc-data-sa-data', 1, 1],
  ['split-merge', 1, 1],
  ['single-cycle --flow-control on-off', 3, 1],
  ['sa-data --flow-control ready-valid', 3, 1],
])('a chain of %s carries %i-flit packets at %f', async (flags, length, rate) => {
  expect(await chainRate(flags, length)).toBe(rate);
});

test('a blocked rc-data input takes one flit more than its depth, and keeps a stalled last flit on its way', async () => {
  const credits = (port, cycle) => port !== 1 || cycle > 20;
  // The receiver's three slots take all of the first packet but its last flit.
  const sources = [[...packets(1, 4, 1), ...packets(1, 4, 2)]];
  const { left, entered } = await passages('rc-data --depth 2', sources, { credits });
  expect(entered[0].filter((cycle) => cycle <= 20)).toHaveLength(3 + 2 + 1);
  expect(left.map(({ to }) => to)).toEqual([1, 1, 1, 1, 2, 2, 2, 2]);
});

test('sa-data returns a credit a cycle before rc-data does', async () => {
  const firstCredit = async (pipeline) =>
    (await passages(pipeline, [packets(1, 1, 1)], { cycles: 6 })).returned[0];
  expect([await firstCredit('sa-data'), await firstCredit('rc-data')]).toEqual([[2], [3]]);
});

test('an output stays with a long packet that wins against a one-flit packet, and the other way', async () => {
  const { left } = await passages('single-cycle', [packets(2, 3, 3), packets(2, 1, 3)]);
  expect(left.map(({ from }) => from)).toEqual([0, 0, 0, 1, 0, 0, 0, 1]);
  expect(left.at(-1).cycle - left[0].cycle).toBe(7);
});

test.each([
  ['wormhole', 7],
  ['cut-through --max-packet 3', 6],
  ['atomic', 3],
])('%s switching sends a stalled receiver of 7 slots %i flits', async (switching, flits) => {
  const flags = `single-cycle --depth 7 --switching ${switching}`;
  const { left } = await passages(flags, [packets(4, 3, 1)], { credits: () => false, cycles: 20 });
  expect(left).toHaveLength(flits);
});

test('split-merge gives an input that is alone in its half of the tree half of the output', async () => {
  const sources = [packets(20, 1, 3), packets(20, 1, 3), packets(20, 1, 3)];
  const { left } = await passages('split-merge --depth 8', sources, { cycles: 25 });
  const shares = [0, 1, 2].map(
    (input) => left.slice(0, 16).filter(({ from }) => from === input).length,
  );
  expect(shares).toEqual([4, 4, 8]);
});
