// Where tasks run. A runner knows nothing of what they do.
import { join } from 'node:path';

/** Tasks that are numbered from 0, and do not depend on one another. */
export interface Batch {
  /** A program and its arguments. Each task adds its number to them. */
  readonly command: readonly string[];
  readonly count: number;
  /** For the tasks' logs. Every machine must see it under this path. */
  readonly folder: string;
}

export interface BatchEvents {
  /** Called once for each task. `trouble` completes "the task ...", and is absent if all went well. */
  onEnd(task: number, trouble?: string): void;
  onNote(words: string): void;
}

export interface Runner {
  /** How long a file that a task wrote may take to show on this machine. */
  readonly fileDelayMs: number;
  /** Runs every task, whatever becomes of the others. An interrupt of nocgen stops them all. */
  run(batch: Batch, events: BatchEvents): Promise<void>;
}

/** Holds what the task printed on both streams. */
export function logOf({ folder }: Batch, task: number): string {
  return join(folder, `${task}.log`);
}
