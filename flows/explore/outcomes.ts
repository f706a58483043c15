// Gets each task's result from the cache, or has a runner make it.
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { counted } from '../../design/text.ts';
import { PACKAGE_ROOT } from '../../templates/package-root.ts';
import { type Batch, logOf, type Runner } from '../runners/runner.ts';
import { inScratchFolder, tailOf, writeFiles } from '../tool.ts';
import type { Cache } from './cache.ts';
import { type Order, orderName, type Task } from './task.ts';

const PROGRAM = fileURLToPath(new URL('dist/cli/explore-task.js', PACKAGE_ROOT));
const LOOK_AGAIN_MS = 1000;

export interface KeyedTask {
  readonly task: Task;
  readonly key: string;
  /** Its design, for progress lines. */
  readonly label: string;
}

export type Outcome<T = unknown> = { readonly result: T } | { readonly failure: string };

export interface Workshop {
  readonly cache: Cache;
  readonly runner: Runner;
  onNote(words: string): void;
}

function explained(trouble: string, log: string): string {
  if (!existsSync(log)) {
    return `${trouble}, and left no log: it never started, or its machine cannot see the cache.`;
  }
  const printed = tailOf(readFileSync(log, 'utf8'));
  return printed === '' ? `${trouble}.` : `${trouble}: ${printed}`;
}

/** The cache has the last word: a task may be stopped after it has written its result. */
async function outcomeOf(
  { task, key }: KeyedTask,
  trouble: string | undefined,
  log: string,
  { cache, runner }: Workshop,
): Promise<Outcome> {
  const deadline = Date.now() + (trouble ? 0 : runner.fileDelayMs);
  while (cache.read(key) === undefined && Date.now() < deadline) await sleep(LOOK_AGAIN_MS);
  const result = cache.read(key);
  if (result !== undefined) return { result };
  return { failure: `the ${task.kind} ${explained(trouble ?? 'gave no result', log)}` };
}

async function runIn(
  folder: string,
  tasks: readonly KeyedTask[],
  workshop: Workshop,
): Promise<Map<string, Outcome>> {
  const { cache, runner, onNote } = workshop;
  const orders = tasks.map(({ task, key }, index) => {
    const order: Order = { task, key, cache: cache.folder };
    return [orderName(index), JSON.stringify(order)];
  });
  await writeFiles(folder, Object.fromEntries(orders));

  const command = [process.execPath, PROGRAM, folder];
  const batch: Batch = { command, count: tasks.length, folder };
  const outcomes = new Map<string, Outcome>();
  const collect = async (index: number, trouble?: string): Promise<void> => {
    const { task, key, label } = tasks[index];
    const outcome = await outcomeOf(tasks[index], trouble, logOf(batch, index), workshop);
    outcomes.set(key, outcome);
    const news = 'failure' in outcome ? outcome.failure : `${task.kind} done`;
    onNote(`[${outcomes.size}/${tasks.length}] ${label}: ${news}`);
  };
  const collecting: Promise<void>[] = [];
  await runner.run(batch, { onNote, onEnd: (...end) => collecting.push(collect(...end)) });
  await Promise.all(collecting);
  return outcomes;
}

/** The outcome for each key. Tasks of one key run once. */
export async function outcomesOf(
  tasks: readonly KeyedTask[],
  workshop: Workshop,
): Promise<Map<string, Outcome>> {
  const { cache, onNote } = workshop;
  const cached = new Map<string, Outcome>();
  const missing: KeyedTask[] = [];
  for (const [key, task] of new Map(tasks.map((each) => [each.key, each]))) {
    const result = cache.read(key);
    if (result === undefined) missing.push(task);
    else cached.set(key, { result });
  }
  const found = `${counted(cached.size, 'result')} found in ${cache.folder}`;
  onNote(`${counted(missing.length, 'task')} to run; ${found}`);
  if (missing.length === 0) return cached;
  // Inside the cache, as that is the one folder which every machine sees.
  const made = await inScratchFolder((folder) => runIn(folder, missing, workshop), cache.folder);
  return new Map([...cached, ...made]);
}
