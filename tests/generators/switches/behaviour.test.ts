import { expect, test } from 'vitest';
import { indices } from '../../../design/numbers.ts';
import { Random } from '../../../model/random.ts';
import { designOf } from '../../support/cli.ts';
import { deliveries } from './bench.ts';

const WARMUP = 40;
const SHORT = [{ length: 1 }];

/** The beats of the `cycles` that follow the warm-up. */
async function steady(flags, sources, cycles, stalled = []) {
  const beats = await deliveries(flags, sources, { cycles: WARMUP + cycles, stalled });
  return beats.filter(({ cycle }) => cycle >= WARMUP);
}

function tally(beats, field, count) {
  return indices(count).map((port) => beats.filter((beat) => beat[field] === port).length);
}

test('a merge serves whole frames in turn, with no idle cycle between them', async () => {
  const sources = [[{ length: 3 }], SHORT, [{ length: 2 }]];
  const beats = await deliveries('merge --ports 3', sources, { cycles: 20 });
  expect(beats.map(({ from }) => from).join('')).toBe('000122'.repeat(3));
  expect(beats.map(({ cycle }) => cycle)).toEqual(indices(18).map((beat) => beat + 2));
});

test.each([
  ['merge', [20, 20, 20, 0]],
  ['merge --arbiter weighted --weights 1,2,3,9', [10, 20, 30, 0]],
  ['merge-tree', [15, 15, 30, 0]],
])('three busy inputs of four share a %s as %j', async (kind, shares) => {
  const beats = await steady(`${kind} --ports 4`, [SHORT, SHORT, SHORT], 60);
  expect(tally(beats, 'from', 4)).toEqual(shares);
});

test.each([
  ['split', 0],
  // The stalled output takes 2 beats, its queue 4 and the skid register 1, with one between each two.
  ['split-buffered', 6],
])('behind a stalled output, a %s still delivers %i beats', async (kind, count) => {
  const alternating = [[{ to: 0 }, { to: 1 }]];
  const beats = await deliveries(`${kind} --ports 2 --depth 4`, alternating, { stalled: [0] });
  expect(tally(beats, 'to', 2)).toEqual([0, count]);
});

test.each([
  ['shared-switch', 1],
  ['shared-switch --lanes 2', 2],
  ['crossbar', 4],
  ['voq-crossbar', 4],
])('under a permutation, a 4-port %s moves %i beats a cycle', async (flags, rate) => {
  const sources = indices(4).map((input) => [{ to: (input + 1) % 4, length: input + 1 }]);
  const beats = await steady(`${flags} --ports 4`, sources, 40);
  expect(tally(beats, 'from', 4)).toEqual(indices(4).map(() => 10 * rate));
});

test.each([
  ['eislip', [120, 0, 0]],
  ['eislip --regulator rr-regulator', [40, 40, 40]],
  ['backlog-slip --regulator wrr-regulator --weights 1,2,3', [20, 40, 60]],
])('%s shares an overloaded output as %j', async (flags, shares) => {
  const switched = `voq-crossbar --ports 3 --allocator ${flags}`;
  const beats = await steady(switched, [SHORT, SHORT, SHORT], 120);
  expect(tally(beats, 'from', 3)).toEqual(shares);
});

test.each([
  ['merge-tree --ports 5', 4, 60],
  ['split --depth 1', 1, 30],
  ['split-buffered --ports 2 --depth 2', 2, 60],
  ['voq-crossbar --ports 2 --depth 2 --regulator rr-regulator', 3, 40],
  ['voq-crossbar --ports 2 --depth 3 --regulator rr-regulator', 3, 60],
])('%s takes %i cycles and passes %i beats in 60, as it promises', async (flags, latency, rate) => {
  const beats = await deliveries(flags, [SHORT], { cycles: latency + 60 });
  expect([beats[0].cycle, beats.length]).toEqual([latency, rate]);
  const promise = (await designOf(`switch --kind ${flags}`)).guarantees.at(-1);
  expect(promise).toContain(`within ${latency} cycle`);
  expect(promise.includes('a beat in every cycle')).toBe(rate === 60);
});

test('with frames of several beats, a voq-crossbar still carries more than a crossbar', async () => {
  const random = new Random(1);
  const frames = () => indices(100).map(() => ({ to: random.below(5), length: 4 }));
  const sources = indices(5).map(frames);
  const plain = await steady('crossbar --depth 16', sources, 300);
  const queued = await steady('voq-crossbar --depth 16', sources, 300);
  expect(queued.length).toBeGreaterThan(1.1 * plain.length);
});
