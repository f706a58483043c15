// Tasks on this machine's cores. Each has a process group of its own, so that the tools which it
// starts, and their children, can be stopped with it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { onExit } from 'signal-exit';
import { reasonOf } from '../../design/errors.ts';
import { indices } from '../../design/numbers.ts';
import { inScratchFolder } from '../tool.ts';
import { type Batch, logOf, type Runner } from './runner.ts';

function killGroup(leader: number | undefined): void {
  try {
    if (leader !== undefined) process.kill(-leader, 'SIGKILL');
  } catch {
    // Nobody is left in it.
  }
}

/** Gives the task's trouble, if it had any. A killed task cannot tidy up, so it gets `scratch`. */
async function runTask(batch: Batch, task: number, scratch: string): Promise<string | undefined> {
  const [program, ...args] = batch.command;
  let leader: number | undefined;
  // Before the task starts, so that no interrupt falls between the two.
  const forget = onExit(() => killGroup(leader));
  const log = openSync(logOf(batch, task), 'w');
  try {
    const child = spawn(program, [...args, `${task}`], {
      detached: true,
      stdio: ['ignore', log, log],
      env: { ...process.env, TMPDIR: scratch },
    });
    leader = child.pid;
    const [status, signal] = await once(child, 'exit');
    if (signal) return `was killed by ${signal}`;
    return status === 0 ? undefined : `ended with status ${status}`;
  } catch (error) {
    return `could not start (${reasonOf(error)})`;
  } finally {
    killGroup(leader);
    forget();
    closeSync(log);
  }
}

export function localRunner(jobs: number): Runner {
  return {
    fileDelayMs: 0,
    async run(batch, { onEnd }) {
      const waiting = indices(batch.count).values();
      const work = async (): Promise<void> => {
        for (const task of waiting) {
          onEnd(task, await inScratchFolder((scratch) => runTask(batch, task, scratch)));
        }
      };
      await Promise.all(indices(jobs).map(work));
    },
  };
}
