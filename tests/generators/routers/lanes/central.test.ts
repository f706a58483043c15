import { expect, test } from 'vitest';
import { routerModule } from '../../../../generators/routers/router.ts';
import { designOf } from '../../../support/cli.ts';
import { lockstep } from '../../../support/lockstep.ts';
import { flood, network, verdictOn } from '../../../support/networks.ts';
import { sendFrames } from '../../../support/play.ts';
import { reported } from '../../../support/simulate.ts';
import { instancesOf } from '../../../support/structure.ts';

const CENTRAL = '--pipeline central-buffer-router';

test('an 8-ary 3-torus needs seven buffers for the six links of a router', () => {
  const { router } = network(`--topology torus --size 8x8x8 ${CENTRAL}`);
  expect(router.vcs).toBe(7);
});

test('storage does not grow with the links', async () => {
  for (const ports of [3, 7]) {
    const { router } = await designOf(`router --ports ${ports} --vcs 3 ${CENTRAL}`);
    // Three in the pool, and three at the endpoint port.
    expect(instancesOf(routerModule(router), 'flit_buffer')).toBe(6);
  }
});

test('behind its head, a packet flows at full rate', async () => {
  const { frames } = await sendFrames(`--size 3 ${CENTRAL}`, [{ to: 2, length: 12 }]);
  const [{ beats }] = frames;
  expect(beats.at(-1) - beats[0]).toBe(11);
});

test('a lone router matches its model and drains', async () => {
  await lockstep(`router --ports 4 --ordering any --width 4 ${CENTRAL}`, { cycles: 300 });
});

test('claims are refused in a run on its Verilog', async () => {
  const run = '--rate 1 --packet 1-4 --warmup 0 --cycles 150 --rtl --simulator icarus';
  const { events } = await reported(`sim --size 3 --width 8 ${CENTRAL} ${run}`);
  expect(events.refusal).toBeGreaterThan(0);
});

test.each(['--size 4x4', '--topology torus --size 4x4', '--topology hypercube --size 16 --vcs 5'])(
  'with negative-hop routing, %s is proved free and survives a flood',
  async (flags) => {
    expect(verdictOn(`${flags} ${CENTRAL}`).basis).toBe('buffer-graph');
    const { packets, sent } = await flood(`${flags} ${CENTRAL}`, { frames: 20 });
    expect(packets).toBe(sent);
  },
);

test('under xy two neighbours wait for each other, and the check says so', async () => {
  const flags = `--size 4x4 --routing xy ${CENTRAL}`;
  const { basis, witness } = verdictOn(flags);
  expect(basis).toBe('central-buffers');
  expect(witness.map(({ from }) => from)).toEqual(witness.map(({ to }) => to).reverse());
  await expect(flood(flags)).rejects.toThrow(/central buffers depend on one another in a cycle/);
  expect(await flood(flags, { more: ['--allow-deadlock'] })).toMatchObject({ stalled: true });
});
