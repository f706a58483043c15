// Another simulator's files as a nocgen configuration. docs/importing.md gives the rules.
import { InputError } from '../../design/errors.ts';
import type { Config } from '../../design/options/reader.ts';
import { inScratchFolder } from '../tool.ts';
import { importBooksim } from './booksim/booksim.ts';
import { Draft, type SideFile } from './draft.ts';
import { type Finding, findingLines } from './findings.ts';
import type { Format } from './formats.ts';
import { importNoxim } from './noxim/noxim.ts';

export interface Request {
  /** Files, and words such as `k=4`. */
  readonly inputs: readonly string[];
  readonly allowsUnsupported?: boolean;
  readonly allowsDeadlock?: boolean;
}

export interface Reading {
  readonly findings: readonly Finding[];
  /** Every file that was read. */
  readonly sources: readonly string[];
}

export interface Imported extends Reading {
  /** The paths of its side files are settled when it is saved. */
  readonly config: Config;
  readonly files: readonly SideFile[];
}

const IMPORTERS: Record<Format, (request: Request, draft: Draft) => Reading> = {
  booksim: importBooksim,
  noxim: importNoxim,
};

function requireSupported(findings: readonly Finding[]): void {
  const unsupported = findings.filter(({ outcome }) => outcome === 'unsupported');
  if (unsupported.length === 0) return;
  const lines = [
    'nothing was imported, since the result would be another experiment.',
    ...findingLines(unsupported),
    'Change these with key=value after the file, or go on with --allow-unsupported.',
  ];
  throw new InputError(lines.join('\n'));
}

export function importFiles(format: Format, request: Request): Promise<Imported> {
  return inScratchFolder(async (folder) => {
    const draft = new Draft(folder);
    const reading = IMPORTERS[format](request, draft);
    if (!request.allowsUnsupported) requireSupported(reading.findings);
    if (request.allowsDeadlock) draft.set({ 'allow-deadlock': true });
    await draft.check();
    return { ...reading, config: draft.config, files: draft.files };
  });
}
