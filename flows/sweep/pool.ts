import { Tinypool } from 'tinypool';
import type { Design } from '../../design/design.ts';
import { InputError } from '../../design/errors.ts';
import type { Config } from '../../design/options/reader.ts';
import type { Experiment } from '../../model/experiment.ts';
import type { Statistics } from '../../model/simulate.ts';
import { PACKAGE_ROOT } from '../../templates/package-root.ts';

/** A design holds functions, so a worker gets its options and resolves them again. */
export interface Task {
  readonly config: Config;
  readonly experiment: Experiment;
}

/** An error's class does not survive the way back from a worker. */
export type Answer = { readonly statistics: Statistics } | { readonly badInput: string };

export type Simulator = (design: Design<'network'>, experiment: Experiment) => Promise<Statistics>;

/** Gives the work a simulator that runs up to `jobs` experiments at once, each in a thread. */
export async function withPool<T>(
  jobs: number,
  work: (simulator: Simulator) => Promise<T>,
): Promise<T> {
  const filename = new URL('dist/flows/sweep/worker.js', PACKAGE_ROOT).href;
  // A thread that stays keeps its compiled code.
  const pool = new Tinypool({ filename, minThreads: 0, maxThreads: jobs, idleTimeout: 60_000 });
  try {
    return await work(async ({ config }, experiment) => {
      const task: Task = { config, experiment };
      const answer: Answer = await pool.run(task);
      if ('badInput' in answer) throw new InputError(answer.badInput);
      return answer.statistics;
    });
  } finally {
    pool.cancelPendingTasks();
    await pool.destroy();
  }
}
