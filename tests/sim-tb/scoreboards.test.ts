// The comparison with the model would catch these faults first, so the scoreboards get them alone.
import { describe, expect, test } from 'vitest';
import { benchOf } from '../../sim-tb/benches/index.ts';
import { Checker } from '../../sim-tb/checker.ts';
import { generatedDevice } from '../../sim-tb/device.ts';
import { beatOf, Ledger } from '../../sim-tb/ledger.ts';
import { layoutOf, Pins } from '../../sim-tb/pins.ts';
import { stimulus } from '../../sim-tb/stimulus.ts';
import { designOf } from '../support/cli.ts';

/** The first finding when model and Verilog agree, and `spoil` has changed the outputs of both. */
async function finding(args, spoil) {
  const design = await designOf(args);
  const bench = benchOf(design);
  const layout = layoutOf(generatedDevice(design));
  const checker = new Checker(layout, (pins) => bench.scoreboard(design, pins), true);
  const run = stimulus(layout, (setting) => bench.driver(design, setting), {
    cycles: 800,
    seed: 1,
  });
  const copy = new Pins(layout);
  for (const pins of run) {
    copy.inputs.set(pins.inputs);
    copy.outputs.set(pins.outputs);
    // Only what follows the last reset has to drain.
    if (checker.cycles > 300) spoil((name) => copy.pin(name), checker.cycles);
    checker.expect(copy);
    const mismatch = checker.check({ values: copy.outputs });
    if (mismatch) return mismatch;
  }
  return checker.finish();
}

const NETWORK = 'network --size 3x1';
const CROSSED = 'network --size 3x1 --tuser 2 --clocks 0:a,1:b';
const ROUTER = 'router --ports 3';
const clear = (name) => (pin) => pin(name).clear();
const fill = (name) => (pin) => pin(name).setField(0, pin(name).width, -1);
const flip = (name) => (pin) => pin(name).setBit(0, !pin(name).bit(0));

/** Hides each waiting beat in every second cycle. */
function withdraw(pin, cycle) {
  if (!pin('m_axis_tready').bit(0) && cycle % 2 === 0) pin('m_axis_tvalid').setBit(0, false);
}

test.each([NETWORK, CROSSED, ROUTER, 'arbiter'])('an unspoilt %s passes', async (args) => {
  expect(await finding(args, () => {})).toBeUndefined();
});

test.each([
  ['changed data', NETWORK, flip('m_axis_tdata'), /changed|another beat/],
  ['a wrong sender', NETWORK, flip('m_axis_tid'), /changed|another/],
  ['a beat that is withdrawn', NETWORK, withdraw, /no beat/],
  ['a missing flag', NETWORK, clear('bad_dest'), /too few/],
  ['a false flag', NETWORK, fill('bad_dest'), /one more/],
  ['a changed tuser', CROSSED, flip('m_axis_tuser'), /changed|another beat/],
  ['beats lost in a crossing', CROSSED, clear('m_axis_tvalid'), /no beat|never came out/],
  ['lost flits', ROUTER, clear('local_out_valid'), /never came out/],
  ['a changed flit', ROUTER, flip('local_out_flit'), /changed/],
  ['lost credits', ROUTER, clear('local_in_credit'), /too few/],
  ['false credits', ROUTER, fill('local_in_credit'), /one more/],
  ['a flit without a credit', ROUTER, clear('local_out_credit'), /one on VC 0/],
  ['two VCs at once', ROUTER, fill('east_out_valid'), /several/],
  ['two grants', 'arbiter', fill('grant'), /several/],
])('the scoreboard finds %s', async (_fault, args, spoil, actual) => {
  const expected = { check: 'scoreboard', actual: expect.stringMatching(actual) };
  expect(await finding(args, spoil)).toMatchObject(expected);
});

describe('a ledger holding frames a1 a2 and b of flow 0, and c of flow 1', () => {
  const BEATS = {
    a1: [0, beatOf(-1, false)],
    a2: [0, beatOf(-2, true)],
    b: [0, beatOf(3, true)],
    c: [1, beatOf(4, true)],
  };
  const deliver = (ordered, names) => () => {
    const ledger = new Ledger(ordered, () => 'out');
    for (const [flow, beat] of Object.values(BEATS)) ledger.enter(flow, flow, beat);
    for (const name of names.split(' ')) {
      if (name === 'cut') ledger.cut(0);
      else ledger.leave(0, ...BEATS[name]);
    }
    ledger.requireEmpty(() => 'out');
  };

  test('lets flows pass one another', () => expect(deliver(true, 'c a1 a2 b')).not.toThrow());
  test('lets frames pass if unordered', () => expect(deliver(false, 'b a1 a2 c')).not.toThrow());
  test.each([true, false])('lets a reset cut a frame, if ordered is %s', (ordered) =>
    expect(deliver(ordered, 'a1 cut b cut c')).not.toThrow(),
  );
  test.each([
    ['a1 cut a1 a2 b c', true, 'repeated'],
    ['a1 cut a1 a2 b c', false, 'a cut one again'],
    ['a1 a2 cut c', true, '1 frame that never came out'],
    ['b a1 a2 c', true, 'a later one'],
    ['a1 c a2 b', false, "another sender's"],
    ['a1 b a2 c', false, 'out of place'],
    ['a1 a2 b b c', false, 'repeated'],
    ['a2 b c', false, 'out of place'],
    ['a1 a2 c', false, '1 frame that never came out'],
  ])('refuses %s', (names, ordered, message) => expect(deliver(ordered, names)).toThrow(message));
});
