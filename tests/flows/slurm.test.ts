// The Slurm runner, against a real Slurm.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test, vi } from 'vitest';
import { logOf } from '../../flows/runners/runner.ts';
import { slurmRunner } from '../../flows/runners/slurm.ts';
import { nocgen, scratch } from '../support/cli.ts';
import { BRIEF, TINY, withMishaps } from '../support/explore.ts';
import { PATIENT, programsIn } from '../support/processes.ts';
import { queued, useSlurm } from '../support/slurm.ts';

const AWKWARD = `it's "$(echo) 5%j" \\ here`;
const EXPLORE = `explore ${TINY} ${BRIEF} --target generic --runner slurm --json`.split(' ');

useSlurm('MaxArraySize=3');

test('tasks beyond MaxArraySize run too, text stays text, and each ending is told', async () => {
  const script = `echo "$0 $1"; case $1 in 1) kill -KILL $$;; 3) scancel $SLURM_JOB_ID; sleep 60;; esac`;
  const batch = { command: ['sh', '-c', script, AWKWARD], count: 4, folder: scratch(AWKWARD) };
  const [ends, notes] = [[], []];
  await slurmRunner({ sbatch: [] }).run(batch, {
    onEnd: (task, trouble = 'well') => ends.push(`${task} ${trouble}`),
    onNote: (words) => notes.push(words),
  });
  expect(ends.sort()).toEqual([
    '0 well',
    expect.stringMatching(/^1 failed \(Slurm job \d+_1\)$/),
    '2 well',
    expect.stringMatching(/^3 was cancelled \(Slurm job \d+_0\)$/),
  ]);
  expect(notes.join('\n').match(/an array of \d/g)).toEqual(['an array of 3', 'an array of 1']);
  expect(readFileSync(logOf(batch, 3), 'utf8')).toContain(`${AWKWARD} 3\n`);
});

test('an interrupt cancels its own jobs only, and the same command resumes', async () => {
  const cwd = scratch(AWKWARD);
  const held = ['--parsable', '--hold', '--job-name=other', '--wrap=true'];
  const { stdout: other } = await execa('sbatch', held, { cwd });
  const args = [
    ...EXPLORE,
    '--width',
    '2',
    '--jobs',
    '1',
    '--sbatch',
    'time=7',
    `comment=${AWKWARD}`,
  ];
  const env = { ...withMishaps({ 2: 'exec sleep 600' }), SCANCEL_STATE: 'PENDING' };

  const running = nocgen(args, { cwd, env });
  await vi.waitFor(() => expect(programsIn(env.TMPDIR)).toContain('sleep'), PATIENT);
  expect(await queued('%l %k')).toContain(`7:00 ${AWKWARD}`);
  running.kill('SIGINT');
  expect(await running).toMatchObject({ signal: 'SIGINT', stdout: '' });
  await vi.waitFor(async () => expect(await queued('%j')).toEqual(['other']), {
    ...PATIENT,
    interval: 500,
  });
  expect(programsIn(env.TMPDIR)).toEqual([]);
  expect(readdirSync(join(cwd, '.nocgen-cache'))).toHaveLength(1);
  await execa('scancel', [other]);

  const resumed = await nocgen(args, { cwd });
  expect(resumed.stderr).toContain('1 task to run; 1 result found');
  expect(JSON.parse(resumed.stdout)).toMatchObject({ points: [{ pareto: true }], failed: [] });
});

test('what sbatch refuses is status 3, in its words', async () => {
  const result = await nocgen([...EXPLORE, '--sbatch', 'partition=none'], { cwd: scratch() });
  const stderr = expect.stringMatching(/sbatch failed:.*Invalid partition name/s);
  expect(result).toMatchObject({ exitCode: 3, stdout: '', stderr });
});

test('the cluster listens on loopback only', async () => {
  const { stdout: configuration } = await execa('scontrol', ['show', 'config']);
  const ports = [...configuration.matchAll(/^Slurm(?:ctl)?dPort += (\d+)/gm)].map(
    ([, port]) => port,
  );
  expect(ports).toHaveLength(2);
  for (const port of ports) {
    const { stdout } = await execa('ss', ['-Hltn', `sport = :${port}`], { lines: true });
    expect(stdout.map((line) => line.split(/ +/)[3])).toEqual([`127.0.0.1:${port}`]);
  }
});
