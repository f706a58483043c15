import { expect, test } from 'vitest';
import { givenValues, readerFor } from '../../design/options/sources.ts';
import { readExperiment } from '../../model/experiment.ts';
import { subjectOf } from '../../model/subject.ts';
import { EXPERIMENT_OPTIONS } from '../../model/traffic/options.ts';
import { generatedDevice } from '../../sim-tb/device.ts';
import { measure } from '../../sim-tb/measure.ts';
import { designOf, nocgen } from '../support/cli.ts';
import { misread } from '../support/plant.ts';

test.each([
  ['icarus', '--size 2x2 --width 1 --rate 1 --warmup 20 --cycles 100 --ordering any --packet 1,5'],
  ['icarus', '--size 3x1 --width 70 --rate 0.3 --warmup 20 --cycles 200 --arrivals bursty'],
  ['verilator', '--size 3x3 --rate 0.4 --cycles 5000 --traffic transpose --seed 7'],
])('sim --rtl under %s equals the model to the last digit: %s', async (simulator, flags) => {
  const model = await nocgen(`sim ${flags} --json`);
  const verilog = await nocgen(`sim ${flags} --json --rtl --simulator ${simulator}`);
  expect(JSON.parse(model.stdout).packets).toBeGreaterThan(10);
  expect(verilog).toMatchObject({ exitCode: 0, stdout: model.stdout });
});

test('Verilog that strays from the model gives a mismatch and no figures', async () => {
  const design = await designOf('network --size 2x1');
  const options = readerFor(EXPERIMENT_OPTIONS, givenValues({ warmup: 0, cycles: 100, rate: 0.5 }));
  const experiment = await readExperiment(options, design.topology)();
  const device = generatedDevice(design);
  const verilog = misread('noc_network', 's_axis_tdest', "2'b0")(device.verilog);
  const settings = { simulator: 'icarus', seed: 1 };
  const { verdict, statistics } = await measure(
    subjectOf(design),
    { ...device, verilog },
    experiment,
    settings,
  );
  expect(verdict.mismatch.port).toMatch(/^m_axis_/);
  expect(statistics).toBeUndefined();
});

test('--simulator without --rtl is refused', async () => {
  const { exitCode, stderr } = await nocgen('sim --simulator icarus');
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining('only with --rtl')]);
});
