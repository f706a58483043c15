// Schedules and rates, measured on the Verilog alone.
import { describe, expect, test } from 'vitest';
import { sendFrames } from '../../../support/play.ts';
import { packet, schedule } from './bench.ts';

// Two three-flit packets follow one another on a VC: the cycles in which each head leaves, and in
// which two one-flit packets do that reach an idle router together, for one output.
const PIPELINES = [
  ['vc-4stage', [5, 10], [5, 7]],
  ['vc-speculative', [4, 8], [4, 5]],
  ['lookahead-speculative', [3, 6], [3, 4]],
  ['lookahead-bypass', [3, 6], [4, 5]],
  ['combined-allocation', [3, 6], [3, 4]],
  ['parallel-nospec', [2, 6], [2, 4]],
  ['sequential', [1, 4], [1, 2]],
  ['parallel-spec', [1, 4], [1, 2]],
  ['precomputed', [1, 4], [2, 3]],
];

describe.each(PIPELINES)('%s', (pipeline, [first, second], rivals) => {
  test('keeps its schedule, alone and in a clash', async () => {
    const later = 20;
    const packets = [
      packet('a', 'west', 'east', [0, 1, 2]),
      packet('b', 'west', 'east', [3, 4, 5]),
      packet('c', 'east', 'local', [later]),
      packet('d', 'south', 'local', [later]),
    ];
    const { left } = await schedule(pipeline, packets, later + 8);
    expect(left).toEqual({
      a: [first, first + 1, first + 2],
      b: [second, second + 1, second + 2],
      c: [later + rivals[0]],
      d: [later + rivals[1]],
    });
  });

  test('sustains that pace through a chain at its default depth', async () => {
    const stream = Array(15).fill({ to: 2, length: 3 });
    const { frames } = await sendFrames(`--size 3 --pipeline ${pipeline}`, stream);
    expect(frames[14].beats[0] - frames[4].beats[0]).toBe(10 * (second - first));
  });
});

test.each(['vc-4stage', 'vc-speculative'])(
  'four slots cost a five-flit packet of %s one cycle',
  async (pipeline) => {
    const flags = `--size 3 --pipeline ${pipeline} --depth 4`;
    const [{ beats }] = (await sendFrames(flags, [{ to: 2, length: 5 }])).frames;
    expect(beats.map((cycle) => cycle - beats[0])).toEqual([0, 1, 2, 3, 5]);
  },
);

test('a head that speculates for a busy VC leaves only after the packet that holds it', async () => {
  const packets = [packet('a', 'west', 'east', [0, 6]), packet('b', 'local', 'east', [1])];
  expect((await schedule('parallel-spec', packets)).left).toEqual({ a: [1, 7], b: [8] });
});

test.each([
  ['port-crossbar', { a: [2, 3], b: [4] }],
  ['unrestricted-crossbar', { a: [2, 3], b: [3] }],
])('two VCs of one input leave a %s as %j', async (crossbar, expected) => {
  const packets = [packet('a', 'west', 'east', [0, 2]), packet('b', 'west', 'north', [1], 1)];
  const { left } = await schedule(`parallel-nospec --crossbar ${crossbar}`, packets);
  expect(left).toEqual(expected);
});

describe.each([
  ['ideal-sink', [2, 4], 5],
  ['p-sink', [2, 4], 6],
  ['coupled-p-sink', [6, 7], 6],
])('%s', (ejection, secondReceived, forwarded) => {
  const flags = `sequential --ejection ${ejection}`;

  test(`frees the slots of the second of two interleaved packets in cycles ${secondReceived}`, async () => {
    const packets = [packet('a', 'west', 'local', [0, 2]), packet('b', 'west', 'local', [1, 3], 1)];
    const { left, returned } = await schedule(flags, packets);
    expect(returned).toEqual([[1, 3], secondReceived]);
    expect(left.a).toEqual([4, 5]);
  });

  test(`forwards a flit in cycle ${forwarded} whose input also has one to eject`, async () => {
    const blocker = packet('blocker', 'local', 'east', [0, 3]);
    const packets = [
      blocker,
      packet('a', 'west', 'east', [1]),
      packet('b', 'west', 'local', [4], 1),
    ];
    expect((await schedule(flags, packets)).returned).toEqual([[forwarded], [5]]);
  });
});

test('a packet that is longer than its sink streams through', async () => {
  const long = packet('a', 'west', 'local', [0, 1, 2, 3, 4]);
  const { left } = await schedule('sequential --ejection p-sink --sink-depth 3', [long]);
  expect(left.a).toEqual([4, 5, 6, 7, 8]);
});
