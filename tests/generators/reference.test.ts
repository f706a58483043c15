import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../cli/run.ts';
import { ROOT } from '../support/cli.ts';

const FOLDER = join(ROOT, 'rtl-out/reference');

// The default router and arbiter are close to their area and period targets. After changing either,
// run `npm run bench -- router arbiters` as well as `npm run reference`.
test.each(readdirSync(FOLDER))('%s is what its command writes today', async (name) => {
  const stored = readFileSync(join(FOLDER, name), 'utf8');
  const [, command] = /Made by: nocgen (.*)/.exec(stored);
  expect((await run(command.split(' '))).output).toBe(stored);
});
