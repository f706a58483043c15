// A controller that is away. Slurm's commands are scripts here.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { slurmRunner } from '../../flows/runners/slurm.ts';
import { scratch } from '../support/cli.ts';

afterEach(() => vi.unstubAllEnvs());

const AWAY = 'echo "Unable to contact slurm controller" >&2; exit 1';

/** Runs two tasks. squeue gives each of the `answers` in turn, and then keeps to the last. */
function runWith(outageMs, answers) {
  const folder = scratch();
  const turns = answers.map(
    (answer, turn) => `${turn + 1 < answers.length ? turn : '*'}) ${answer};;`,
  );
  const scripts = {
    scontrol: 'echo "MaxArraySize = 9"',
    sbatch: 'echo 7',
    scancel: 'echo "$@" > "$0.called"',
    squeue: `read turn < "$0.turn"; echo $((turn + 1)) > "$0.turn"; case $turn in ${turns.join(' ')} esac`,
  };
  for (const [name, script] of Object.entries(scripts)) {
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
  writeFileSync(join(folder, 'squeue.turn'), '0\n');
  vi.stubEnv('PATH', folder);

  const [ends, notes] = [[], []];
  const patience = { firstPauseMs: 1, longestPauseMs: 1, outageMs };
  const done = slurmRunner({ sbatch: [], patience }).run(
    { command: ['true'], count: 2, folder },
    { onEnd: (...end) => ends.push(end), onNote: (words) => notes.push(words) },
  );
  return { done, ends, notes, cancellation: join(folder, 'scancel.called') };
}

test('an outage ends no task, and one that Slurm forgot meanwhile has left the queue', async () => {
  const waiting = 'echo 0 RUNNING None; echo 1 PENDING PartitionDown';
  const answers = [waiting, AWAY, waiting, 'echo 1 COMPLETED None'];
  const { done, ends, notes, cancellation } = runWith(Infinity, answers);
  await done;
  expect(ends).toEqual([
    [0, 'left the queue (Slurm job 7_0)'],
    [1, undefined],
  ]);
  expect(notes.slice(1)).toEqual([
    'Slurm job 7 waits: PartitionDown',
    expect.stringMatching(/Unable to contact.*Trying again/s),
  ]);
  expect(existsSync(cancellation)).toBe(false);
});

test('one that lasts too long is an error, and the jobs are cancelled', async () => {
  const { done, ends, cancellation } = runWith(1, [AWAY]);
  await expect(done).rejects.toThrow('Unable to contact');
  expect(ends).toEqual([]);
  expect(readFileSync(cancellation, 'utf8')).toMatch(/^--name=nocgen-/);
});
