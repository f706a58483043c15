import { test } from 'vitest';
import { ALLOCATORS } from '../../../design/catalog/allocators.ts';
import { lockstep } from '../../support/lockstep.ts';

const kinds = Object.keys(ALLOCATORS);
const withVcs = kinds.filter((kind) => !ALLOCATORS[kind].readsBacklog);
const inRouters = kinds.filter((kind) => !ALLOCATORS[kind].unfitForRouters);

test.each([
  ...kinds.map((kind) => `${kind} --ports 5`),
  ...withVcs.map((kind) => `${kind} --ports 3 --vcs 3`),
  ...withVcs.map((kind) => `${kind} --ports 2 --vcs 1`),
  'separable-output-first --ports 5 --vcs 2 --arbiter ping-pong',
  'separable-output-first --ports 3 --arbiter fixed',
  'pim1 --ports 2 --lfsr-seed 1023',
  'islip --ports 4 --iterations 3',
  'backlog-slip --ports 2 --backlog-bits 1 --global-escape 1',
  'backlog-slip --ports 3 --global-escape 0 --local-escape 0',
  'backlog-slip --ports 4 --global-escape 7 --local-escape 2 --lag 2',
])('allocator %s matches its model', async (flags) => {
  await lockstep(`allocator --kind ${flags}`, { cycles: 300 });
});

test.each(['', '--no-ro', '--no-flo', '--no-ro --no-flo', '--no-spa', '--no-spa --no-flo'])(
  'sparoflo matches its model with the rules "%s"',
  async (rules) => {
    await lockstep(`allocator --kind sparoflo --ports 4 --vcs 4 ${rules}`.trim(), { cycles: 400 });
  },
);

test.each(inRouters)('a mesh router with %s matches its model', async (kind) => {
  await lockstep(`router --size 3x3 --width 4 --allocator ${kind}`, { cycles: 200 });
});

test('the default network with sparoflo matches its model and drains', async () => {
  await lockstep('network --allocator sparoflo', { cycles: 150 });
});
