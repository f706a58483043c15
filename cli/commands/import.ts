import { ALLOW_DEADLOCK } from '../../design/blocks/network.ts';
import { InputError } from '../../design/errors.ts';
import { commandLine } from '../../design/options/command-line.ts';
import {
  choice,
  type DefaultedOption,
  flag,
  type Option,
  paths,
} from '../../design/options/types.ts';
import { listed } from '../../design/text.ts';
import { findingLines } from '../../flows/import/findings.ts';
import { FORMATS, type Format } from '../../flows/import/formats.ts';
import { JSON_OUTPUT, type PlainCommand } from '../command.ts';
import { note } from '../terminal.ts';
import { OUTPUT } from './generate.ts';

const FORMAT: Option<Format> = {
  name: 'format',
  summary: 'The simulator that the files are for',
  type: choice(FORMATS),
};

const INPUTS: Option<readonly string[]> = {
  name: 'files',
  summary: "That simulator's files, and any key=value to change in them",
  type: paths,
};

const ALLOW_UNSUPPORTED: DefaultedOption<boolean> = {
  name: 'allow-unsupported',
  summary: 'Import even if nocgen cannot honour a setting, with what stands in for it',
  type: flag,
  default: false,
};

const KEEP_ROUTES = {
  ...ALLOW_DEADLOCK,
  summary: 'Keep routes that can deadlock, and say so in the configuration',
};

export const importCommand: PlainCommand = {
  name: 'import',
  summary: "Turn BookSim's or Noxim's files into a configuration for --config",
  examples: {
    'import booksim mesh.cfg k=4 -o noc.yaml': 'A BookSim configuration, with one key changed',
    'import booksim ring.anynet -o noc.yaml': "An anynet, with BookSim's default router",
    'import noxim table.txt noxim.yaml -o noc.yaml': 'A traffic table, on the mesh that it is for',
  },
  arguments: [FORMAT, INPUTS],
  options: [OUTPUT, ALLOW_UNSUPPORTED, KEEP_ROUTES, JSON_OUTPUT],
  prepare(options) {
    const format = options.read(FORMAT);
    const inputs = options.read(INPUTS);
    if (!format || !inputs) {
      throw new InputError(`import needs ${listed(FORMATS)}, and then a file.`);
    }
    const output = options.read(OUTPUT);
    const file = output === '-' ? undefined : output;
    const allowsUnsupported = options.read(ALLOW_UNSUPPORTED);
    const allowsDeadlock = options.read(KEEP_ROUTES);
    const allowances = [ALLOW_UNSUPPORTED, KEEP_ROUTES].filter((option) => options.read(option));
    const words = ['import', format, ...inputs, ...allowances.map(({ name }) => `--${name}`)];
    return async () => {
      const { importFiles } = await import('../../flows/import/import.ts');
      const { save } = await import('../../flows/import/save.ts');
      const imported = await importFiles(format, { inputs, allowsUnsupported, allowsDeadlock });
      const { findings } = imported;
      const { config, text, files } = save(imported, commandLine(words), file);
      for (const line of findingLines(findings)) note(line);
      if (files.length > 0) note(`Wrote ${listed(files, 'and')}.`);
      return { json: { config, files, findings }, text: file === undefined ? text : '' };
    };
  },
};
