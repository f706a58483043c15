import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../cli/run.ts';
import { CheckError, describe, generate } from '../../index.ts';
import { nocgen, scratch } from '../support/cli.ts';

const RING = '--topology ring --size 5 --vcs 1';
const command = (words) => run(words.split(' '));

test('a free network passes, with its figures', async () => {
  const { output, failed } = await command('check --size 8x8 --vcs 1 --json');
  expect(failed).toBe(false);
  expect(JSON.parse(output)).toMatchObject({
    verdict: 'free',
    connected: true,
    dependencies: 388,
    witness: null,
    throughputBound: 0.5,
  });
});

test('a deadlock fails, with the cycle and the cure', async () => {
  const { exitCode, stdout } = await nocgen(`check ${RING}`);
  expect(exitCode).toBe(1);
  expect(stdout).toContain(
    '0 -> 1  east, VC 0  held by a packet for node 2, which waits for the next',
  );
  expect(stdout).toContain('dateline routing needs 2 VCs here: use --vcs 2.');
});

test('no Verilog is written for it', async () => {
  const file = join(scratch(), 'noc.v');
  const { exitCode, stdout, stderr } = await nocgen([...`network ${RING} -o`.split(' '), file]);
  expect([exitCode, stdout, existsSync(file)]).toEqual([1, '', false]);
  expect(stderr).toMatch(/can deadlock.*4 -> 0.*use --vcs 2.*--allow-deadlock/s);
});

test.each(['sim', 'sweep', 'verify network', 'synth network'])(
  '%s refuses it too',
  async (name) => {
    await expect(command(`${name} ${RING}`)).rejects.toThrow(CheckError);
  },
);

test('so does a sweep that only compares with it', async () => {
  const refused = command('sweep --topology ring --size 5 --compare vcs=2 vcs=1');
  await expect(refused).rejects.toThrow(/--compare vcs=1: this network can deadlock/);
});

test('the library refuses it unless told, and then the banner warns', () => {
  const ring = { topology: 'ring', size: 5, vcs: 1 };
  expect(() => generate('network', ring)).toThrow(CheckError);
  expect(generate('network', { ...ring, 'allow-deadlock': true })).toContain(
    'WARNING: the network can deadlock',
  );
  expect(describe('network', ring)).toMatchObject({ deadlockFree: false, allPairs: true });
});

test('a network that loses packets is never built', async () => {
  const settings = { routing: 'turn-model', ban: 'EN,NE', 'allow-deadlock': true };
  expect(() => generate('network', settings)).toThrow(/at router 0 for destination 5/);
  const { output, failed } = await command('check --routing turn-model --ban EN,NE --json');
  expect([failed, JSON.parse(output).connected]).toEqual([true, false]);
});

test('an unknown verdict fails', async () => {
  const { output, failed } = await command('check --routing duato --budget 10 --json');
  expect([failed, JSON.parse(output).verdict]).toEqual([true, 'unknown']);
});

test.each([
  [RING, 5, 5],
  ['--size 3x3 --missing ne', 8, 0],
  ['--links 0-1,1-2,2-3,3-0 --routing minimal-adaptive --vcs 1', 4, 4],
])('the drawings of %s have %i routers and %i red channels', async (flags, routers, red) => {
  const [svg, dot] = ['noc.svg', 'noc.dot'].map((name) => join(scratch(), name));
  await run(['check', ...flags.split(' '), '--svg', svg, '--dot', dot]);
  const count = (file, pattern) => readFileSync(file, 'utf8').split(pattern).length - 1;
  expect([count(svg, 'class="node"'), count(svg, 'VC 0')]).toEqual([routers, red]);
  expect(count(dot, 'VC 0')).toBe(red);
});
