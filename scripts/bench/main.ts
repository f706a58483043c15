// npm run bench -- [--booksim PATH] [section...]
// Prints each figure beside its target, and exits with status 1 if any is missed.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { note, table } from '../../cli/terminal.ts';
import { InputError, reasonOf, ToolError } from '../../design/errors.ts';
import { listed, shown } from '../../design/text.ts';
import type { Context, Row, Section } from './section.ts';

const SECTIONS: Readonly<Record<string, Section>> = {
  // One line for each file of this folder.
};

function readArguments(): { names: string[]; context: Context } {
  const known = Object.keys(SECTIONS);
  try {
    const options = { booksim: { type: 'string' } } as const;
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const unknown = positionals.find((name) => !known.includes(name));
    if (unknown) throw new Error(`${shown(unknown)} is not a section: expected ${listed(known)}.`);
    // npm runs scripts in the checkout, and says where the user was.
    const booksim = values.booksim && resolve(process.env.INIT_CWD ?? '.', values.booksim);
    return { names: positionals.length > 0 ? positionals : known, context: { booksim } };
  } catch (cause) {
    const usage = 'Usage: npm run bench -- [--booksim PATH] [section...]';
    throw new InputError(`${reasonOf(cause)}\n${usage}`, { cause });
  }
}

function verdict({ met }: Row): string {
  if (met === undefined) return '';
  return met ? 'met' : 'MISSED';
}

try {
  const { names, context } = readArguments();
  for (const name of names) {
    const rows = await SECTIONS[name](context);
    const cells = rows.map((row) => [row.what, row.measured, row.target, verdict(row)]);
    console.log(table([[name, 'measured', 'target', ''], ...cells]));
    if (rows.some(({ met }) => met === false)) process.exitCode = 1;
  }
} catch (error) {
  if (!(error instanceof InputError || error instanceof ToolError)) throw error;
  note(error.message);
  process.exitCode = error instanceof InputError ? 2 : 3;
}
