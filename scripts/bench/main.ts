// npm run bench -- [--booksim PATH] [section...]
// Prints each figure beside its target, and exits with status 1 if any is missed.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { table } from '../../cli/terminal.ts';
import { InputError, reasonOf } from '../../design/errors.ts';
import { chosenSections, runScript } from '../script.ts';
import { arbiters } from './arbiters.ts';
import { axi } from './axi.ts';
import { check } from './check.ts';
import { generate } from './generate.ts';
import { imports } from './imports.ts';
import { mesh } from './mesh.ts';
import { pipelines } from './pipelines.ts';
import { proofs } from './proofs.ts';
import { router } from './router.ts';
import { routings, selections } from './routings.ts';
import type { Context, Row, Section } from './section.ts';
import { simulator } from './simulator.ts';
import { verify } from './verify.ts';

// One line for each section of this folder's files.
const SECTIONS: Readonly<Record<string, Section>> = {
  generate,
  check,
  arbiters,
  router,
  pipelines,
  routings,
  selections,
  mesh,
  axi,
  simulator,
  imports,
  proofs,
  verify,
};

function readArguments(): { names: readonly string[]; context: Context } {
  try {
    const options = { booksim: { type: 'string' } } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    // npm runs scripts in the checkout, and says where the user was.
    const booksim = values.booksim && resolve(process.env.INIT_CWD ?? '.', values.booksim);
    return { names: chosenSections(SECTIONS, positionals), context: { booksim } };
  } catch (cause) {
    const usage = 'Usage: npm run bench -- [--booksim PATH] [section...]';
    throw new InputError(`${reasonOf(cause)}\n${usage}`, { cause });
  }
}

function verdict({ met }: Row): string {
  if (met === undefined) return '';
  return met ? 'met' : 'MISSED';
}

await runScript(async () => {
  const { names, context } = readArguments();
  for (const name of names) {
    const rows = await SECTIONS[name](context);
    const cells = rows.map((row) => [row.what, row.measured, row.target, verdict(row)]);
    console.log(table([[name, 'measured', 'target', ''], ...cells]));
    if (rows.some(({ met }) => met === false)) process.exitCode = 1;
  }
});
