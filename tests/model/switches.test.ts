import { describe, expect, test } from 'vitest';
import { indices } from '../../design/numbers.ts';
import { isSet, putBit } from '../../model/parts/bits.ts';
import { runOnModel } from '../../model/subject.ts';
import { SwitchModel } from '../../model/switches/switch.ts';
import { headOfLineLimit } from '../../scripts/papers/allocators.ts';
import { uniform } from '../../scripts/papers/traffic.ts';
import { designOf } from '../support/cli.ts';

/**
 * Gives the beats that come out. `destination(input, frame)` is undefined for an idle input, and
 * the others send frames of `length` beats without pause.
 */
async function stream(flags, destination, { length = 1, stalled = -1, cycles = 120 } = {}) {
  const design = await designOf(`switch --ports 4 --kind ${flags}`);
  const model = new SwitchModel(design);
  const sent = indices(design.inputs).map(() => 0);
  const beats = [];
  for (let cycle = 0; cycle < cycles; cycle++) {
    for (const input of indices(design.inputs)) {
      const output = destination(input, Math.floor(sent[input] / length));
      putBit(model.in.valid, input, output !== undefined);
      putBit(model.in.last, input, sent[input] % length === length - 1);
      model.in.node[input] = output;
      if (isSet(model.in.ready, input)) sent[input]++;
    }
    for (const output of indices(design.outputs)) {
      putBit(model.out.ready, output, output !== stalled);
      if (output === stalled || !isSet(model.out.valid, output)) continue;
      beats.push({ cycle, output, input: model.out.node[output] });
    }
    model.step();
  }
  return beats;
}

const firstThree = (input) => (input < 3 ? 0 : undefined);

test.each([
  ['merge', 2],
  ['merge-tree', 3],
  ['split', 1],
  ['split-buffered', 2],
  ['shared-switch', 2],
  ['crossbar', 2],
  ['voq-crossbar', 2],
  ['voq-crossbar --regulator rr-regulator', 3],
])('%s offers a first beat after %i cycles, and then one in each', async (flags, latency) => {
  const beats = await stream(flags, (input) => (input === 0 ? 0 : undefined), { length: 3 });
  expect(beats.map(({ cycle }) => cycle)).toEqual(indices(120).slice(latency));
});

test('a merge takes turns by whole frames', async () => {
  const beats = await stream('merge', firstThree, { length: 2, cycles: 10 });
  expect(beats.map(({ input }) => input)).toEqual([0, 0, 1, 1, 2, 2, 0, 0]);
});

test.each([
  ['merge', [32, 32, 32]],
  ['merge-tree', [24, 24, 48]],
])('%s shares 96 frames among three of four inputs', async (kind, shares) => {
  const beats = (await stream(kind, firstThree)).slice(-96);
  expect(indices(3).map((i) => beats.filter(({ input }) => input === i).length)).toEqual(shares);
});

test('a stalled receiver blocks split at once, and split-buffered once its queue is full', async () => {
  const alternating = (_input, frame) => frame % 2;
  expect(await stream('split', alternating, { stalled: 0 })).toHaveLength(0);
  // Two beats wait at the stalled output and eight in its queue, each followed by one that passes.
  expect(await stream('split-buffered', alternating, { stalled: 0 })).toHaveLength(10);
});

test.each([
  ['shared-switch', 1],
  ['shared-switch --lanes 2', 2],
  ['crossbar', 4],
])('%s moves %i beats of a permutation in each cycle', async (flags, perCycle) => {
  expect(await stream(flags, (input) => 3 - input)).toHaveLength(118 * perCycle);
});

describe('head-of-line blocking', () => {
  test.each([
    [2, 0.75],
    [3, 0.68],
    [4, 0.655],
    [5, 0.64],
    [8, 0.62],
    [32, 0.59],
  ])('holds a crossbar of %i ports to %f', (ports, limit) => {
    expect(Math.abs(headOfLineLimit(ports, 40_000 / ports) - limit)).toBeLessThan(0.01);
  });

  test('is absent from a voq-crossbar', async () => {
    const design = await designOf('switch --kind voq-crossbar --ports 8 --depth 64');
    expect(runOnModel(design, uniform(1, 1, 4000)).throughput).toBeGreaterThan(0.9);
  });
});
