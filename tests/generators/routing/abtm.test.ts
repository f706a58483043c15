import { expect, test } from 'vitest';
import { runOnModel } from '../../../model/subject.ts';
import { fixedLength } from '../../../model/traffic/lengths.ts';
import { beadStorm } from '../../support/bead-storm.ts';
import { network } from '../../support/networks.ts';

const MESH = '--size 3x3 --vcs 1';

test('beads move thousands of times at saturation, and no flit takes a closed turn', async () => {
  const outcome = await beadStorm(MESH, { cycles: 6000 });
  expect(outcome).toMatchObject({ forbidden: 0, received: outcome.sent });
  expect(outcome.moves).toBeGreaterThan(2000);
});

function rewiring(wire, change) {
  return (verilog) => {
    const edited = verilog.replace(new RegExp(`(wire ${wire} =\\s+)([^;]+);`, 'g'), change);
    expect(edited).not.toBe(verilog);
    return edited;
  };
}

test.each([
  ['drains nothing', rewiring('(?:feeder|holder)_drained', "$11'b1;")],
  ['does not wait for the feeder', rewiring('feeder_drained', "$11'b1;")],
  [
    'drains only the strict quadrant',
    rewiring('(north_(?:leaving_)?)needs_sw', '$1$3 & $2y_lower;'),
  ],
])('a protocol that %s is caught', async (_fault, edit) => {
  const outcome = await beadStorm(MESH, { cycles: 3000, edit });
  expect(outcome.forbidden).toBeGreaterThan(0);
});

test('on an 8x8 mesh AbTM carries a load of transpose that saturates XY and odd-even', () => {
  const timing = { arrivals: 'bernoulli', burst: 1, lengths: fixedLength(4) };
  const traffic = { kind: 'pattern', pattern: 'transpose', rate: 0.24, ...timing };
  const saturates = (routing) => {
    const design = network(`--size 8x8 --vcs 1 --routing ${routing}`);
    return runOnModel(design, { traffic, warmup: 1500, cycles: 1500, seed: 1 }).saturated;
  };
  const routings = ['xy', 'odd-even', 'abtm-arm-wrestling', 'abtm-tug-war'];
  expect(routings.map(saturates)).toEqual([true, true, false, false]);
});

test('the protocol also holds with two VCs and registers on the links', async () => {
  const outcome = await beadStorm('--size 2x3 --vcs 2 --link-stages 2', { cycles: 1500 });
  expect(outcome).toMatchObject({ forbidden: 0, received: outcome.sent });
  expect(outcome.moves).toBeGreaterThan(100);
});
