import { expect } from 'vitest';
import { generatedDevice } from '../../sim-tb/device.ts';
import { lockstep as run } from '../../sim-tb/lockstep.ts';
import { designOf } from './cli.ts';
import { expectClean } from './lint.ts';

/** The verdict on a block's arguments. `edit` may change the Verilog first. */
export async function verdictOf(args, { edit = (verilog) => verilog, ...options } = {}) {
  const design = await designOf(args);
  const device = generatedDevice(design);
  const settings = { simulator: 'icarus', cycles: 500, seed: 1, ...options };
  return run(design, { ...device, verilog: edit(device.verilog) }, settings);
}

/** Expects circuit and model to agree: `lockstep('arbiter --inputs 5', { cycles: 300 })`. */
export async function lockstep(args, options = {}) {
  const verdict = await verdictOf(args, options);
  expect(verdict.mismatch, `${args} (${verdict.simulator}, seed ${verdict.seed})`).toBeUndefined();
  return verdict;
}

/** Both at once. Icarus, the default, also catches unknown values and needs no C++ build. */
export async function lintAndRun(args, options) {
  await expectClean(args);
  await lockstep(args, options);
}
