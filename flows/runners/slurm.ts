// Tasks as Slurm job arrays. The batch script is always the same: paths reach it as arguments.
import { randomUUID } from 'node:crypto';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { execaSync } from 'execa';
import { onExit } from 'signal-exit';
import { reasonOf, ToolError } from '../../design/errors.ts';
import { indices } from '../../design/numbers.ts';
import { counted } from '../../design/text.ts';
import { renderText } from '../../templates/render.ts';
import { requireTool, runTool, type Tool, toolFailure, writeFiles } from '../tool.ts';
import type { Batch, BatchEvents, Runner } from './runner.ts';

const [SBATCH, SQUEUE, SCANCEL, SCONTROL] = ['sbatch', 'squeue', 'scancel', 'scontrol'].map(
  (command): Tool => ({ command, packages: 'slurm-client' }),
);

const SCRIPT = 'task.sh';

/** The controller serves everybody, so it is asked ever less often. */
const PAUSE_GROWTH = 1.1;
const PATIENCE: Patience = { firstPauseMs: 500, longestPauseMs: 15_000, outageMs: 10 * 60_000 };
/** An NFS client remembers for up to a minute that a file was missing. */
const FILE_DELAY_MS = 90_000;

/** The states that a task does not leave, with its trouble. */
const ENDINGS: ReadonlyMap<string, string | undefined> = new Map([
  ['COMPLETED', undefined],
  ['FAILED', 'failed'],
  ['CANCELLED', 'was cancelled'],
  ['TIMEOUT', 'reached its time limit'],
  ['DEADLINE', 'missed its deadline'],
  ['OUT_OF_MEMORY', 'ran out of memory'],
  ['PREEMPTED', 'was preempted'],
  ['NODE_FAIL', 'lost its node'],
  ['BOOT_FAIL', 'got a node that did not boot'],
  // Slurm keeps no record of one task that is cancelled while its array waits.
  ['GONE', 'left the queue'],
]);

/** Reasons to wait that pass by themselves. */
const USUAL_WAITS = ['None', 'Priority', 'Resources', 'JobArrayTaskLimit'];

interface Patience {
  readonly firstPauseMs: number;
  readonly longestPauseMs: number;
  /** A controller may be away for this long, as when it restarts. */
  readonly outageMs: number;
}

export interface SlurmSettings {
  /** Tasks at once. Without it, the cluster decides. */
  readonly jobs: number | undefined;
  /** Long options of sbatch, without their dashes: `time=30`. */
  readonly sbatch: readonly string[];
  readonly patience?: Patience;
}

interface JobArray {
  /** No other job has it, so it also finds an array whose number sbatch had no time to print. */
  readonly name: string;
  readonly first: number;
  readonly count: number;
}

/** Unsets the user's defaults for squeue and scancel, which could hide our jobs from them. */
function withoutFilters(): Record<string, undefined> {
  const filters = Object.keys(process.env).filter((name) => /^(SQUEUE|SCANCEL)_/.test(name));
  return Object.fromEntries(filters.map((name) => [name, undefined]));
}

async function largestArray(): Promise<number> {
  const config = await runTool(SCONTROL, ['show', 'config']);
  const limits = [...config.matchAll(/(?:^MaxArraySize *= *|\bmax_array_tasks=)(\d+)/gm)];
  if (limits.length === 0) throw toolFailure(SCONTROL.command, config);
  const largest = Math.min(...limits.map(([, limit]) => Number(limit)));
  if (largest > 0) return largest;
  throw new ToolError('this Slurm has job arrays turned off: its MaxArraySize is 0.');
}

/** Gives the array's job number. */
async function submit(batch: Batch, array: JobArray, settings: SlurmSettings): Promise<string> {
  const throttle = settings.jobs === undefined ? '' : `%${settings.jobs}`;
  const printed = await runTool(SBATCH, [
    ...settings.sbatch.map((option) => `--${option}`),
    '--parsable',
    `--job-name=${array.name}`,
    `--array=0-${array.count - 1}${throttle}`,
    // The script opens its own log, as Slurm would take a % or a \ in the path for a pattern.
    `--output=${devNull}`,
    ...[join(batch.folder, SCRIPT), batch.folder, `${array.first}`, ...batch.command],
  ]);
  const id = /^(\d+)(;.*)?$/m.exec(printed)?.[1];
  if (id === undefined) throw toolFailure(SBATCH.command, printed);
  return id;
}

type Queue = ReadonlyMap<number, { readonly state: string; readonly reason: string }>;

/** The array's tasks by their index. This needs no accounting database. */
async function queueOf(
  { name }: JobArray,
  patience: Patience,
  { onNote }: BatchEvents,
): Promise<Queue> {
  const args = ['--noheader', '--all', '--array', '--states=all', `--name=${name}`];
  const deadline = Date.now() + patience.outageMs;
  for (;;) {
    try {
      const text = await runTool(SQUEUE, [...args, '--format=%K %T %r'], { env: withoutFilters() });
      const rows = [...text.matchAll(/^(\d+) (\w+) (.*)$/gm)];
      return new Map(rows.map(([, index, state, reason]) => [Number(index), { state, reason }]));
    } catch (error) {
      if (Date.now() > deadline) throw error;
      onNote(`${reasonOf(error)}\nTrying again.`);
      await sleep(patience.longestPauseMs);
    }
  }
}

async function follow(
  id: string,
  array: JobArray,
  patience: Patience,
  events: BatchEvents,
): Promise<void> {
  const open = new Set(indices(array.count));
  const knownWaits = new Set(USUAL_WAITS);
  for (let pause = patience.firstPauseMs; open.size > 0; pause *= PAUSE_GROWTH) {
    await sleep(Math.min(pause, patience.longestPauseMs));
    const queue = await queueOf(array, patience, events);
    for (const index of open) {
      const { state, reason } = queue.get(index) ?? { state: 'GONE', reason: '' };
      if (state === 'PENDING' && !knownWaits.has(reason)) {
        knownWaits.add(reason);
        events.onNote(`Slurm job ${id} waits: ${reason}`);
      }
      if (!ENDINGS.has(state)) continue;
      open.delete(index);
      const trouble = ENDINGS.get(state);
      events.onEnd(array.first + index, trouble && `${trouble} (Slurm job ${id}_${index})`);
    }
  }
}

/** Synchronous, as it may run while nocgen exits. */
function cancel({ name }: JobArray, { onNote }: BatchEvents): void {
  const args = [`--name=${name}`];
  const options = { env: withoutFilters(), reject: false, timeout: 60_000 };
  if (!execaSync(requireTool(SCANCEL), args, options).failed) return;
  onNote(`Slurm may still have our jobs. To cancel them: scancel ${args.join(' ')}`);
}

async function runArray(
  batch: Batch,
  array: JobArray,
  settings: SlurmSettings,
  events: BatchEvents,
): Promise<void> {
  const forget = onExit(() => cancel(array, events));
  try {
    const id = await submit(batch, array, settings);
    events.onNote(`Slurm job ${id}: an array of ${counted(array.count, 'task')}`);
    await follow(id, array, settings.patience ?? PATIENCE, events);
  } catch (error) {
    cancel(array, events);
    throw error;
  } finally {
    forget();
  }
}

export function slurmRunner(settings: SlurmSettings): Runner {
  return {
    fileDelayMs: FILE_DELAY_MS,
    async run(batch, events) {
      for (const tool of [SBATCH, SQUEUE, SCANCEL]) requireTool(tool);
      const largest = await largestArray();
      await writeFiles(batch.folder, { [SCRIPT]: renderText('runners/slurm-task.sh', {}) });
      // One array at a time keeps to --jobs, and to a cluster's limit on queued jobs.
      for (let first = 0; first < batch.count; first += largest) {
        const count = Math.min(largest, batch.count - first);
        await runArray(batch, { name: `nocgen-${randomUUID()}`, first, count }, settings, events);
      }
    },
  };
}
