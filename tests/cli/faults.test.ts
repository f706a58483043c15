import { expect, test } from 'vitest';
import { run } from '../../cli/run.ts';
import { InputError } from '../../design/errors.ts';
import { fileWith } from '../support/cli.ts';
import { flood } from '../support/networks.ts';

async function json(args) {
  const { output, failed } = await run([...args.split(' '), '--json']);
  return { ...JSON.parse(output), failed };
}

test('the default routing finds its way round faults', async () => {
  expect(await json('describe network --size 3x3 --faults 0,4-5')).toMatchObject({
    config: { routing: 'up-down' },
    deadNodes: [0],
    allPairs: true,
    deadlockFree: true,
  });
});

test('routing that knows nothing of faults loses pairs, and says which', async () => {
  const flags = '--size 2x2 --routing xy --faults 1-0';
  const { lost, ...verdict } = await json(`check ${flags}`);
  expect(verdict).toMatchObject({ verdict: 'free', connected: false, lostPairs: 4, failed: true });
  expect(verdict.delivered).toBeCloseTo(8 / 12);
  const pairs = lost.map(({ source, destination }) => `${source}>${destination}`);
  expect(pairs.sort()).toEqual(['0>1', '0>3', '1>0', '1>2']);
  const { allPairs, guarantees } = await json(`describe network ${flags}`);
  expect(allPairs).toBe(false);
  expect(guarantees.join(' ')).toContain('WARNING: Dead links can drain the frames of 4 pairs');
});

test('adaptive routing takes a live link where it has one', async () => {
  const { lost } = await json('check --size 2x2 --routing west-first --faults 0-1');
  expect(lost).not.toContainEqual({ source: 0, destination: 3 });
});

test.each(['--no-rtl', '--rtl --simulator icarus'])('sim %s counts drained packets', async (on) => {
  const trace = fileWith('cycle,source,destination,length\n0,0,1,30\n0,0,2,1\n0,3,2,4', 't.csv');
  const outcome = await json(
    `sim --size 2x2 --routing xy --faults 0-1 --width 8 --trace ${trace} ${on}`,
  );
  expect(outcome).toMatchObject({ packets: 2, dropped: 1, drained: true, stalled: false });
});

test.each(['hipfar', 'rr-2d'])('a flood drains under %s with two faults', async (routing) => {
  const { packets, dropped, sent } = await flood(`--routing ${routing} --faults 5,10-11`);
  expect(dropped).toBeGreaterThan(0);
  expect(packets + dropped).toBe(sent);
});

test('a sweep builds other routing afresh for each fault', async () => {
  const sweepOf = (routing) => json(`check --size 2x2 --routing ${routing} --sweep-faults 1`);
  expect(await sweepOf('up-down')).toMatchObject({ failed: false, faultSweep: { survived: 8 } });
  expect(await sweepOf('negative-hop')).toMatchObject({ faultSweep: { survived: 8 } });
  expect(await sweepOf('xy')).toMatchObject({ failed: true, faultSweep: { withLosses: 8 } });
});

test('a sample follows its seed, and sets that cut the network are left out', async () => {
  const sample = async (more) => (await json(`check --routing rr-2d ${more}`)).faultSweep;
  const [first, again, other] = await Promise.all(
    [1, 1, 2].map((seed) => sample(`--sweep-faults 3 --samples 5 --seed ${seed}`)),
  );
  expect(first).toMatchObject({ sets: 5, exhaustive: false });
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
  expect(await sample('--size 2x2 --sweep-faults 2 --fault-kind link')).toMatchObject({
    sets: 6,
    cut: 6,
    delivered: null,
  });
});

test.each([
  ['network --faults 16', 'the last is 15'],
  ['network --faults 0-5', 'no link. Try 0-1 or 0-4'],
  ['network --faults 1-', 'is not valid'],
  ['network --faults 1,4', 'cuts router 0 off'],
  ['network --size 2 --faults 0,1', 'leaves no node'],
  ['network --missing 0 --faults 0-1', '--missing has left out'],
  ['network --missing ne --routing rr-2d', 'Use --faults'],
  ['network --routing lbdr --faults 0', 'Use --missing'],
  ['network --routing rr-3d', 'needs a 3D mesh'],
  ['network --size 4 --routing hipfar', 'needs a 2D mesh'],
  ['network --routing xy --pipeline scorpio --faults 0-1', 'does not suit the scorpio pipeline'],
  ['check --size 2x2 --sweep-faults 9', 'only 8 can fail'],
  ['check --sweep-faults 1 --samples 5', 'would have no effect'],
])('%s is refused', async (args, words) => {
  const error = await run(args.split(' ')).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(words);
});
