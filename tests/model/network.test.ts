import { expect, test } from 'vitest';
import { indices } from '../../design/numbers.ts';
import { NetworkModel } from '../../model/network/network.ts';
import { isSet, putBit, setBit } from '../../model/parts/bits.ts';
import { designOf } from '../support/cli.ts';
import { replay, reported } from '../support/simulate.ts';

test.each([
  ['--size 1x1', 0, 0, 0, 1],
  ['--size 4x4', 5, 5, 0, 4],
  ['--size 4x4', 0, 15, 6, 1],
  ['--size 2x5 --vcs 1', 9, 0, 5, 20],
  ['--size 5x2 --vcs 32 --ordering any', 4, 5, 5, 3],
  ['--size 3x3x3 --depth 3', 0, 26, 6, 9],
  ['--size 64x64', 4095, 0, 126, 2],
])('an idle network takes 2H + L + 2 cycles: %s', async (flags, from, to, hops, length) => {
  const result = await replay(flags, [[3, from, to, length]]);
  expect(result).toMatchObject({ hops, packets: 1, latency: { mean: 2 * hops + length + 2 } });
});

test('each link register adds a cycle to a hop, and two to the credit loop', async () => {
  const flags = '--size 4 --link-stages 2';
  expect((await replay(flags, [[0, 0, 3, 1]])).latency.mean).toBe(4 * 3 + 1 + 2);
  const overload = '--traffic bit-complement --size 2 --link-stages 2 --rate 1 --arrivals constant';
  expect((await reported(`sim ${overload} --cycles 700`)).throughput).toBeCloseTo(4 / 7, 6);
});

test.each([1, 2, 3, 4])('depth %i carries min(1, depth / 3), with no bubbles', async (depth) => {
  const flags = `--size 2x2 --traffic bit-complement --depth ${depth} --packet 1-3`;
  const result = await reported(`sim ${flags} --rate 1 --arrivals constant --cycles 900`);
  expect(result.throughput).toBeCloseTo(Math.min(1, depth / 3), 9);
  expect(result.saturated).toBe(depth < 3);
});

test.each(['--vcs 1', '--vcs 2', '--vcs 4 --ordering any'])(
  'no sender is starved under overload: %s',
  async (flags) => {
    const overload = `sim --size 4x4 --rate 1 --cycles 3000 --warmup 500 ${flags}`;
    const uniform = await reported(overload);
    expect(uniform.worstSender.throughput).toBeGreaterThan(uniform.throughput / 2);
    const funnel = await reported(`${overload} --traffic hotspot --hotspot-share 1`);
    expect(funnel.throughput).toBeCloseTo(1 / 16, 2);
    expect(funnel.worstSender.throughput).toBeGreaterThan(0);
    expect(funnel.events.reservation).toBeGreaterThan(0);
  },
);

test('a frame for no node is swallowed at full rate, and flagged once', async () => {
  const network = new NetworkModel(await designOf('network --size 3x3'));
  const seen = indices(8).map((cycle) => {
    putBit(network.in.valid, 4, cycle < 3);
    putBit(network.in.last, 4, cycle === 2);
    network.in.node[4] = cycle === 0 ? 12 : 4;
    const pins = [network.in.ready, network.badDest, network.out.valid];
    const bits = pins.map((pin) => Number(isSet(pin, 4))).join('');
    network.step();
    return bits;
  });
  expect(seen.join(' ')).toBe('100 110 100 100 100 100 100 100');
});

test('a stalled sink holds up its sender once every buffer is full, and loses nothing', async () => {
  const network = new NetworkModel(await designOf('network --size 2 --depth 4'));
  const { in: input, out: output } = network;
  setBit(input.valid, 0);
  input.node[0] = 1;
  const taken = [];
  for (const cycle of indices(100)) {
    // The skid register, two routers' buffers and the receiver's.
    if (cycle === 50) expect(input.tag[0]).toBe(1 + 4 + 4 + 3);
    putBit(output.ready, 1, cycle >= 50);
    if (cycle >= 50 && isSet(output.valid, 1)) taken.push(output.tag[1]);
    const isAccepted = isSet(input.ready, 0);
    network.step();
    if (isAccepted) input.tag[0]++;
  }
  expect(taken).toEqual(indices(50));
});
