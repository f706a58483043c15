// Allocators and switches at their largest sizes, and each allocator inside a network.
import { test } from 'vitest';
import { ALLOCATORS } from '../../design/catalog/allocators.ts';
import { SWITCHES } from '../../design/catalog/switches.ts';
import { expectClean } from '../support/lint.ts';
import { lockstep } from '../support/lockstep.ts';

const allocators = Object.keys(ALLOCATORS);

test.each([
  ...allocators.map((kind) => `allocator --kind ${kind} --ports 32`),
  'allocator --kind sparoflo --ports 7 --vcs 32',
  'allocator --kind request-grant-accept --ports 7 --vcs 6',
  'allocator --kind islip --ports 13 --iterations 4',
  ...Object.keys(SWITCHES).map((kind) => `switch --kind ${kind} --ports 32 --width 4`),
  'switch --kind shared-switch --ports 13 --lanes 2 --width 70',
])('%s matches its model', async (args) => {
  await lockstep(args, { cycles: 150 });
});

test.each(allocators.filter((kind) => !ALLOCATORS[kind].unfitForRouters))(
  'a network with %s matches its model and drains',
  async (kind) => {
    await lockstep(`network --size 3x2 --width 8 --allocator ${kind}`, { cycles: 600 });
  },
);

test('the default network with sparoflo matches its model for long, and drains', async () => {
  await lockstep('network --allocator sparoflo', { simulator: 'verilator', cycles: 20_000 });
});

test.each([
  'allocator --kind wavefront --ports 32',
  'allocator --kind backlog-slip --ports 32 --backlog-bits 24',
  'switch --kind voq-crossbar --ports 3 --width 4096 --depth 100',
])('%s is silent under all three linters', async (args) => {
  await expectClean(args);
});
