#!/usr/bin/env node
import { subscribe } from 'node:diagnostics_channel';
import { CheckError, InputError, reasonOf, ToolError } from '../design/errors.ts';
import { SEARCH_PROGRESS } from '../design/routing/application/budget.ts';
import { run } from './run.ts';
import { note } from './terminal.ts';

const STATUS = { done: 0, failedCheck: 1, badInput: 2, toolTrouble: 3, internal: 70 } as const;

function reportError(error: unknown): number {
  if (error instanceof CheckError) {
    note(`nocgen: ${error.message}`);
    return STATUS.failedCheck;
  }
  if (error instanceof InputError || error instanceof ToolError) {
    note(`nocgen: ${error.message}`);
    return error instanceof InputError ? STATUS.badInput : STATUS.toolTrouble;
  }
  note(
    `nocgen: internal error; please report it.\n${error instanceof Error ? error.stack : error}`,
  );
  return STATUS.internal;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has seen all that it wants.
  if (error.code === 'EPIPE') return;
  process.exitCode = reportError(new InputError(`cannot write the output: ${reasonOf(error)}.`));
});

subscribe(SEARCH_PROGRESS.name, (words) => note(String(words)));

try {
  const { output, failed } = await run(process.argv.slice(2));
  process.exitCode = failed ? STATUS.failedCheck : STATUS.done;
  process.stdout.write(output);
} catch (error) {
  process.exitCode = reportError(error);
}
