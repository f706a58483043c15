import { expect, test } from 'vitest';
import { InputError } from '../../design/errors.ts';
import { designOf } from '../support/cli.ts';

test.each([
  ['router --allocator eislip', /--allocator eislip does not fit a router: .*starve.* Use .*islip/],
  ['network --allocator backlog-slip', /does not fit a router: .*virtual output queues/],
  ['router --allocator islip --arbiter matrix', /--arbiter matrix would have no effect.*sparoflo/],
  [
    'allocator --kind wavefront --arbiter round-robin',
    /--arbiter round-robin would have no effect/,
  ],
  ['allocator --kind islip --ports 3 --iterations 4', /--iterations 4 is too many/],
  ['allocator --iterations 2', /--iterations 2 would have no effect.*islip/],
  ['allocator --kind backlog-slip --vcs 2', /--vcs 2 does not suit backlog-slip/],
  ['allocator --kind islip --backlog-bits 4', /--backlog-bits 4 would have no effect/],
  ['allocator --kind sparoflo --no-flo', /flo.* would have no effect.*VCs/],
  ['router --allocator sparoflo --no-spa --no-ro', /ro.* would have no effect.*SPA/],
  ['router --lag 2', /--lag 2 would have no effect on the router: .* allocator or switch/],
  ['router --lfsr-seed 2', /--lfsr-seed 2 would have no effect.*pim1 or spaa/],
])('%s is refused', async (args, message) => {
  const error = await designOf(args).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test.each([
  ['--vcs 2', { hasLast: true, hasDestVc: false, backlogBits: 0 }],
  ['--kind separable-input-first', { hasLast: false }],
  ['--kind sparoflo --vcs 2', { hasLast: true, allocator: { arbiter: { kind: 'matrix' } } }],
  ['--kind sparoflo --vcs 2 --no-flo', { hasLast: false }],
  ['--kind request-grant-accept --vcs 2', { hasLast: false, hasDestVc: true }],
  ['--kind request-grant-accept --vcs 1', { hasDestVc: false }],
  ['--kind backlog-slip', { backlogBits: 8 }],
])('allocator %s has only the ports that it reads', async (flags, expected) => {
  expect(await designOf(`allocator ${flags}`)).toMatchObject(expected);
});

test("a design's arguments give the same design again", async () => {
  const design = await designOf('router --allocator sparoflo --no-ro --arbiter round-robin');
  expect((await designOf(design.args)).router.allocator).toEqual(design.router.allocator);
});

test("an arbiter that is the allocator's default is left out of the command", async () => {
  const argsOf = async (arbiter) =>
    (await designOf(`router --allocator sparoflo --arbiter ${arbiter}`)).args.join(' ');
  expect(await argsOf('matrix')).toBe('router --allocator sparoflo');
  expect(await argsOf('round-robin')).toContain('--arbiter round-robin');
});
