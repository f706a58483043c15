import { expect, test } from 'vitest';
import { PIPELINES } from '../../design/catalog/pipelines.ts';
import { NetworkModel } from '../../model/network/network.ts';
import { isSet, putBit } from '../../model/parts/bits.ts';
import { Random } from '../../model/random.ts';
import { network, verdictOn } from '../support/networks.ts';
import { reported } from '../support/simulate.ts';

/** Every endpoint sends without pause. Gives the beats of each sender that arrive in the second half. */
function flood(flags, { cycles, deaf = [], to = undefined }) {
  const design = network(flags);
  const nodes = design.topology.nodes.length;
  const beats = Array.from({ length: design.router.classes.count }, () => Array(nodes).fill(0));
  const model = new NetworkModel(design);
  const random = new Random(1);
  for (let cycle = 0; cycle < cycles; cycle++) {
    for (let endpoint = 0; endpoint < beats.length * nodes; endpoint++) {
      const index = Math.floor(endpoint / nodes);
      putBit(model.in.valid, endpoint, true);
      putBit(model.in.last, endpoint, random.chance(0.3));
      model.in.node[endpoint] = to ?? random.below(nodes);
      putBit(model.out.ready, endpoint, !deaf.includes(index));
      const isTaken = isSet(model.out.valid, endpoint) && !deaf.includes(index);
      if (isTaken && 2 * cycle >= cycles) beats[index][model.out.node[endpoint]]++;
    }
    model.step();
  }
  return beats;
}

const total = (beats) => beats.reduce((sum, count) => sum + count);
const withVcs = Object.keys(PIPELINES).filter((name) => !PIPELINES[name].isWormhole);

test.each([
  ...withVcs.map((pipeline) => `--pipeline ${pipeline}`),
  '--class-priority',
  '--routing duato',
  '--topology torus',
  '--routing abtm-tug-war',
  '--pipeline vc-speculative --class-priority',
  '--pipeline sequential --vc-allocator free-vc-queue',
])('classes whose sinks never read stop no sender of another: %s', (flags) => {
  const all = `--size 3x3 --classes 3 --ordering any ${flags}`;
  const [, served] = flood(all, { cycles: 2000, deaf: [0, 2] });
  expect(Math.min(...served)).toBeGreaterThan(0);
});

test("a blocked class does not keep the watch from another's new packets", () => {
  const [, served] = flood('--size 3 --classes 2 --vcs 2', { cycles: 2000, deaf: [0], to: 2 });
  expect(Math.min(...served)).toBeGreaterThan(0);
});

test('classes share a busy sink evenly, unless the lower has priority', () => {
  const run = { cycles: 1000, to: 0 };
  const [first, second] = flood('--size 2x2 --classes 2', run).map(total);
  expect(first + second).toBe(500);
  expect(Math.abs(first - second)).toBeLessThan(75);
  const [urgent] = flood('--size 2x2 --classes 2 --class-priority', run).map(total);
  expect(urgent).toBeGreaterThan(490);
});

test('a simulation offers the same packets, however many classes carry them', async () => {
  const runs = [1, 3].map((count) => reported(`sim --size 3x3 --classes ${count} --cycles 1000`));
  const [one, three] = await Promise.all(runs);
  expect(three).toMatchObject({ packets: one.packets, hops: one.hops, offered: one.offered });
});

test('the deadlock check counts every class, and asks for VCs for all of them', () => {
  expect(verdictOn('--classes 3').dependencies).toBe(3 * verdictOn('--classes 1').dependencies);
  expect(verdictOn('--topology ring --size 5 --classes 2 --vcs 2').verdict).toBe('deadlock');
  expect(verdictOn('--topology ring --size 5 --classes 2 --vcs 4').verdict).toBe('free');
});

test.each([
  ['--classes 3 --vcs 4', /--vcs 4 cannot be dealt evenly to 3 classes.*such as 3/],
  ['--classes 3 --vcs 2', /--vcs 2 is too few.*Use 3 or more/],
  ['--classes 20 --routing duato', /--classes 20 is too many/],
  ['--classes 2 --pipeline wormhole-3stage', /--classes 2 does not suit.*needs a VC/],
  ['--classes 2 --pipeline sequential --ejection p-sink', /one class fill the sinks/],
  ['--class-priority', /only with --classes 2 or more/],
  ['--classes 2 --class-priority --pipeline scorpio', /arbiters know no classes/],
])('%s is refused', (flags, message) => {
  expect(() => network(flags)).toThrow(message);
});
