// npm run reference: rewrites the checked-in examples of output, each by the command in its banner.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { run } from '../cli/run.ts';

const FOLDER = new URL('../rtl-out/reference/', import.meta.url);

for (const name of readdirSync(FOLDER)) {
  const file = new URL(name, FOLDER);
  const command = /Made by: nocgen (.*)/.exec(readFileSync(file, 'utf8'));
  if (!command) throw new Error(`${name} has no banner`);
  writeFileSync(file, (await run(command[1].split(' '))).output);
}
