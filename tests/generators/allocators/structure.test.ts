import { expect, test } from 'vitest';
import { ALLOCATORS } from '../../../design/catalog/allocators.ts';
import { circuitOf } from '../../../generators/circuit.ts';
import { verilogOf } from '../../../generators/verilog.ts';
import { designOf } from '../../support/cli.ts';
import { expectClean } from '../../support/lint.ts';
import { instancesOf, stateBits } from '../../support/structure.ts';

const kinds = Object.keys(ALLOCATORS);
const circuit = async (flags) => circuitOf(await designOf(`allocator --kind ${flags}`));

test.each([
  ...kinds.map((kind) => `allocator --kind ${kind} --ports 3`),
  'allocator --kind separable-output-first --ports 2 --vcs 1 --arbiter fixed',
  'allocator --kind wavefront --ports 2 --vcs 1',
  'allocator --kind request-grant-accept --ports 3 --vcs 3',
  'allocator --kind sparoflo --ports 2 --vcs 3 --no-spa --no-flo',
  'allocator --kind backlog-slip --ports 2 --backlog-bits 1 --global-escape 1 --lag 2',
  'router --ports 3 --width 1 --allocator sparoflo',
  'router --ports 3 --width 1 --vcs 1 --allocator islip --iterations 2',
])('%s is silent under all three linters', async (args) => {
  await expectClean(args);
});

const P = 6;
const MATCHING = P * P;
const POINTERS = 2 * P * P;

test.each([
  ['wavefront', P - 1],
  ['pim1', 2 * P * 16],
  ['islip', POINTERS],
  ['islip --iterations 3', POINTERS],
  ['eislip', POINTERS + MATCHING],
  ['backlog-slip --global-escape 0 --local-escape 0', POINTERS + 2 * MATCHING],
  ['backlog-slip --global-escape 0 --local-escape 0 --lag 2', POINTERS + 3 * MATCHING],
  ['backlog-slip --global-escape 128 --local-escape 4', 2 * POINTERS + 2 * MATCHING + 7 + 2 + P],
  ['sparoflo --arbiter fixed --no-spa', P * P],
  ['sparoflo --arbiter fixed', 3 * P * P],
])('%s keeps %i bits of state for six ports', async (flags, bits) => {
  expect(stateBits(await circuit(`${flags} --ports ${P}`))).toBe(bits);
});

test('each iteration of islip is a row of grant and of accept encoders', async () => {
  expect(instancesOf(await circuit('islip --ports 4 --iterations 3'), 'first_from4')).toBe(24);
});

test('no two kinds, and no two sets of sparoflo rules, give the same circuit', async () => {
  const rules = ['--no-ro', '--no-flo', '--no-ro --no-flo', '--no-spa', '--no-spa --no-flo'];
  const variants = [
    ...kinds.map((kind) => `${kind} --ports 4`),
    ...['sparoflo', ...rules.map((off) => `sparoflo ${off}`)].map((flags) => `${flags} --vcs 2`),
  ];
  const shapes = new Set();
  for (const flags of variants) {
    const verilog = verilogOf(await designOf(`allocator --kind ${flags}`));
    // Comments and names differ by kind in any case, so only the operators count.
    shapes.add(verilog.replace(/\/\/.*|[\w\s]/g, ''));
  }
  expect(shapes.size).toBe(variants.length);
});

test.each(kinds)('%s at 32 ports stays below 200 kB', async (kind) => {
  const design = await designOf(`allocator --kind ${kind} --ports 32`);
  expect(verilogOf(design).length).toBeLessThan(200_000);
});
