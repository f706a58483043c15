// What the benchmarks and the papers' experiments share.
import { note } from '../cli/terminal.ts';
import { InputError, ToolError } from '../design/errors.ts';
import { listed, shown } from '../design/text.ts';

/** The sections that the user named, or all of them. */
export function chosenSections(sections: object, names: readonly string[]): readonly string[] {
  const known = Object.keys(sections);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return names.length > 0 ? names : known;
  throw new InputError(`${shown(unknown)} is not a section: expected ${listed(known)}.`);
}

/** Reports bad input and failed tools as `nocgen` does: a message and a status, with no trace. */
export async function runScript(main: () => Promise<void>): Promise<void> {
  try {
    await main();
  } catch (error) {
    if (!(error instanceof InputError || error instanceof ToolError)) throw error;
    note(error.message);
    process.exitCode = error instanceof InputError ? 2 : 3;
  }
}
