import { describe, expect, test } from 'vitest';
import { ALLOCATORS } from '../../../design/catalog/allocators.ts';
import { indices } from '../../../design/numbers.ts';
import { Random } from '../../../model/random.ts';
import { allocatorOf, named, pairs, randomAsks } from './harness.ts';

const KINDS = Object.keys(ALLOCATORS);
const FOR_ROUTERS = KINDS.filter((kind) => !ALLOCATORS[kind].unfitForRouters);

const distinct = (asks, key) => new Set(asks.map((ask) => ask[key])).size;

describe('every allocator', () => {
  const forms = [
    ...KINDS.flatMap((kind) => [`${kind} --ports 3`, `${kind} --ports 32`]),
    ...FOR_ROUTERS.flatMap((kind) => [`${kind} --vcs 1`, `${kind} --ports 2 --vcs 32`]),
  ];

  test.each(forms)('%s gives legal matchings, and uses every port', async (flags) => {
    const { spec, step } = await allocatorOf(`--kind ${flags}`);
    const random = new Random(1);
    const all = [];
    for (let cycle = 0; cycle < 100; cycle++) {
      const granted = step(randomAsks(spec, random, cycle % 2 ? 0.5 : 1 / spec.vcs));
      expect(distinct(granted, 'output')).toBe(granted.length);
      all.push(...granted);
    }
    expect([distinct(all, 'input'), distinct(all, 'output')]).toEqual([spec.ports, spec.ports]);
  });

  test.each(FOR_ROUTERS)('%s is the same in a bank, with idle cycles skipped', async (kind) => {
    const alone = await allocatorOf(`--kind ${kind} --ports 4 --vcs 3`);
    const bank = await allocatorOf(`--kind ${kind} --ports 4 --vcs 3`, 3);
    const random = new Random(2);
    let wasIdle = false;
    for (let cycle = 0; cycle < 400; cycle++) {
      const asks = cycle % 20 < 16 ? randomAsks(alone.spec, random, 0.7) : [];
      const expected = alone.step(asks);
      for (const other of [0, 2]) bank.step(randomAsks(alone.spec, random, 0.7), other);
      if (!wasIdle || asks.length > 0) expect(bank.step(asks, 1)).toEqual(expected);
      wasIdle = asks.length === 0;
    }
  });

  test.each(FOR_ROUTERS)('%s serves every VC among streams of equal packets', async (kind) => {
    const random = new Random(3);
    // Equal lengths let streams fall into step, which is how an allocator comes to starve one.
    for (let trial = 0; trial < 24; trial++) {
      const { spec, step } = await allocatorOf(`--kind ${kind} --ports 4 --vcs 3`);
      const length = 1 + (trial % 4);
      const streams = randomAsks(spec, random, 0.7).map((ask) => ({ ...ask, sent: 0 }));
      for (let cycle = 0; cycle < 400; cycle++) {
        if (cycle === 100) for (const stream of streams) stream.sent %= length;
        for (const stream of streams) stream.last = stream.sent % length === length - 1;
        for (const stream of step(streams)) stream.sent++;
      }
      expect(streams.filter(({ sent }) => sent < length)).toEqual([]);
    }
  });
});

test.each(['wavefront', 'islip --iterations 6'])('%s is maximal', async (flags) => {
  const { spec, step } = await allocatorOf(`--ports 6 --kind ${flags}`);
  const random = new Random(4);
  for (let cycle = 0; cycle < 200; cycle++) {
    const asks = randomAsks(spec, random, 0.35);
    const granted = step(asks);
    const isBlocked = (ask) =>
      granted.some(({ input, output }) => input === ask.input || output === ask.output);
    expect(asks.every(isBlocked)).toBe(true);
  }
});

test('wavefront passes over empty diagonals, so that rivals share equally', async () => {
  const { step } = await allocatorOf('--kind wavefront --ports 4');
  expect(indices(4).map(() => named(step(pairs('00 10'))))).toEqual(['00', '10', '00', '10']);
});

test("islip's pointers drift apart until a full matrix is fully matched", async () => {
  const { spec, step } = await allocatorOf('--kind islip --ports 4');
  const full = randomAsks(spec, new Random(1), 1);
  expect(indices(7).map(() => step(full).length)).toEqual([1, 2, 3, 4, 4, 4, 4]);
});

test.each(['pim1', 'spaa'])('%s matches 1 - (1 - 1/N)^N of a full matrix', async (kind) => {
  const { spec, step } = await allocatorOf(`--kind ${kind} --ports 8`);
  const full = randomAsks(spec, new Random(1), 1);
  const matches = indices(2000).reduce((sum) => sum + step(full).length, 0);
  expect(matches / 2000 / 8).toBeCloseTo(1 - (7 / 8) ** 8, 1.7);
});

test('another LFSR seed gives other picks', async () => {
  const picks = async (seed) => {
    const { step } = await allocatorOf(`--kind pim1 --ports 4 --lfsr-seed ${seed}`);
    return indices(16).map(() => named(step(pairs('00 10 20 30'))));
  };
  expect(await picks(1)).not.toEqual(await picks(2));
});

test('separable-output-first stays with a packet, where islip takes turns', async () => {
  const winners = async (kind) => {
    const { step } = await allocatorOf(`--kind ${kind} --ports 2 --vcs 2`);
    return ['00+ 10+', '00+ 10+', '00 10+', '00+ 10+'].map((asks) => named(step(pairs(asks))));
  };
  expect(await winners('separable-output-first')).toEqual(['00', '00', '00', '10']);
  expect(await winners('islip')).toEqual(['00', '10', '00', '10']);
});

describe("request-grant-accept, in its paper's examples", () => {
  test('allocates VCs', async () => {
    const { step } = await allocatorOf('--kind request-grant-accept --ports 5');
    expect(named(step(pairs('11 12 32 34 44')))).toBe('11 34');
  });

  test('allocates the switch by output VC, so that VC 6 beats VC 4', async () => {
    const { step } = await allocatorOf('--kind request-grant-accept --ports 5 --vcs 4');
    const holds = { 1: 5, 2: 9, 3: 11, 4: 16, 6: 14, 7: 18, 9: 6, 13: 8, 15: 12, 17: 15 };
    const asks = Object.entries(holds).map(([from, to]) => ({
      from: Number(from),
      input: (from - 1) >> 2,
      vc: (from - 1) % 4,
      output: (to - 1) >> 2,
      outputVc: (to - 1) % 4,
    }));
    expect(step(asks).map(({ from }) => from)).toEqual([1, 6]);
  });
});
