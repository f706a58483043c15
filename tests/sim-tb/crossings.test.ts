import { describe, expect, test } from 'vitest';
import { run } from '../../cli/run.ts';
import { generate } from '../../index.ts';
import { benchOf } from '../../sim-tb/benches/index.ts';
import { generatedDevice } from '../../sim-tb/device.ts';
import { layoutOf } from '../../sim-tb/pins.ts';
import { stimulus } from '../../sim-tb/stimulus.ts';
import { designOf, fileWith } from '../support/cli.ts';
import { CROSSED, expectSoundAt, lateFull } from '../support/crossings.ts';
import { lockstep, verdictOf } from '../support/lockstep.ts';
import { misread, swap } from '../support/plant.ts';
import { reported } from '../support/simulate.ts';

test.each([
  [1, 7],
  [3, 7],
  [1, 1],
  [6, 5],
  [7, 1],
])('at %i:%i a crossing loses nothing and runs at the slower clock', (...ratio) =>
  expectSoundAt(ratio, 8000),
);

test.each([
  '--size 3x1 --clocks 0:a,1:a,2:b --async-reset --active-low-reset --named-ports --tkeep',
  '--size 2x1 --clocks 1:a --ordering any --width 1',
])('a network with %s matches its model', (flags) =>
  lockstep(`network --width 8 --depth 2 ${flags}`, { cycles: 1200 }),
);

const top = (pin, expression, lines) => misread('noc_network', pin, expression, lines);

test.each([
  ['a full flag that is off by one', CROSSED, lateFull('noc_network'), /_axis_tready|^m_axis/],
  ['a dropped tuser bit', CROSSED, top('s_axis_tuser', "s_axis_tuser & 6'o73"), /^m_axis_tuser$/],
  ['an endpoint on the wrong clock', CROSSED, top('far_clk', 'clk'), /_axis_/],
  ['a domain that only the main reset reaches', CROSSED, top('far_rst', 'rst'), /_axis_/],
  [
    'tkeep and tuser in the place of each other',
    'network --size 1x1 --width 16 --tkeep --tuser 2 --named-ports',
    swap('noc_network', 's00_axis_tkeep', 's00_axis_tuser'),
    /^m00_axis_t(keep|user)$/,
  ],
])('%s is reported', async (_fault, args, edit, port) => {
  const { mismatch } = await verdictOf(args, { edit, cycles: 3000 });
  expect(mismatch.port).toMatch(port);
  expect(mismatch.actual).not.toContain('x');
});

describe('the stimulus', () => {
  /** For each step, which of the clocks rise and which of the resets are on: `{rises: '10'}`. */
  async function stepsOf(flags, options) {
    const design = await designOf(`network --size 2x1 ${flags}`);
    const driverFor = (setting) => benchOf(design).driver(design, setting);
    const digits = ({ domains }, key) => domains.map((domain) => Number(domain[key])).join('');
    const steps = stimulus(layoutOf(generatedDevice(design)), driverFor, { seed: 1, ...options });
    return Array.from(steps, (pins) => ({
      rises: digits(pins, 'rises'),
      resets: digits(pins, 'inReset'),
    }));
  }

  test('has every set of edges, and every set of resets', async () => {
    const steps = await stepsOf('--clocks 0:a,1:b', { cycles: 10_000 });
    const sets = ['001', '010', '011', '100', '101', '110', '111'];
    expect(new Set(steps.map(({ rises }) => rises))).toEqual(new Set(sets));
    expect(new Set(steps.map(({ resets }) => resets))).toEqual(new Set(['000', ...sets]));
  });

  test('gives each clock its own term of a ratio', async () => {
    const steps = await stepsOf('--clocks 0:a,1:b', { cycles: 10_000, ratio: [2, 7, 3] });
    const [main, a, b] = [0, 1, 2].map((at) => steps.filter(({ rises }) => rises[at] > 0).length);
    expect(a / main).toBeCloseTo(7 / 2, 1);
    expect(b / main).toBeCloseTo(3 / 2, 1);
  });
});

test("a user's Verilog may rename its clocks, and invert their resets", async () => {
  const settings = { size: '1x1', width: 4, clocks: '0:bus', 'active-low-reset': true };
  const file = fileWith(generate('network', { ...settings, name: 'mine' }), 'mine.v');
  const verdict = await reported(
    'verify network --size 1x1 --width 4 --clocks 0:cpu --clock-ratio 3:7 --cycles 400 ' +
      '--simulator icarus --top mine --port-map rst=~rst_n,cpu_clk=bus_clk,cpu_rst=~bus_rst_n --rtl',
    file,
  );
  expect(verdict.passed).toBe(true);
});

test.each([
  ['verify network --clock-ratio 1:2', 'only to a design with several clocks'],
  ['verify network --clocks 0:a --clock-ratio 0:2', 'from 1 to 100 joined by colons'],
  ['verify network --clocks 0:a --clock-ratio 1:2:3', 'a number each for clk and a_clk.'],
  ['verify network --clocks 0:a --rtl a.v --top a --port-map a_clk=~c', 'cannot invert the clock'],
  ['prove network --size 1x1 --clocks 0:a --rtl a.v --top a', 'use nocgen verify --rtl'],
  ['sim --clocks 0:a', '--clocks 0:a cannot be measured'],
  ['sim --clocks 0:a --rtl', '--clocks 0:a cannot be measured'],
  ['sim --clocks 0:a --trace a.csv', '--clocks 0:a cannot be measured'],
  ['sweep --clocks 0:a', '--clocks 0:a cannot be measured'],
  ['sweep --compare vcs=1 clocks=0:a', '--clocks 0:a cannot be measured'],
  ['explore --clocks 0:a', '--clocks 0:a cannot be measured'],
])('%s is refused', (args, message) => expect(run(args.split(' '))).rejects.toThrow(message));
