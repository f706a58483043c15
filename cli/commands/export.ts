import { join } from 'node:path';
import { BLOCK_NAMES } from '../../design/design.ts';
import { flagsFor } from '../../design/options/command-line.ts';
import { integer, type Option, path } from '../../design/options/types.ts';
import { counted } from '../../design/text.ts';
import { type DesignCommand, JSON_OUTPUT } from '../command.ts';
import { PERIOD, readPeriods } from '../periods.ts';
import { note } from '../terminal.ts';
import { SEED } from './verify.ts';

const OUTPUT: Option<string> = {
  name: 'output',
  alias: 'o',
  summary: 'The folder to write (default rtl-out/NAME)',
  type: path,
};

const CYCLES: Option<number> = {
  name: 'cycles',
  summary: 'Cycles that the testbench runs (default 1000, or fewer for very wide ports)',
  type: integer(50, 1e7),
};

const TRAFFIC_SEED = { ...SEED, summary: "Chooses the testbench's traffic" };

export const exportCommand: DesignCommand = {
  name: 'export',
  summary: 'Write a project folder: Verilog, testbench, Makefile, constraints and data sheet',
  examples: {
    'export network --size 3x3': 'A mesh, in rtl-out/noc_network',
    'export axi --config soc.yaml --period 4,cpu:2.5':
      'An interconnect, with a period for each clock',
    'export router --period 2.5 -o ip/router': 'A router, constrained to 400 MHz',
  },
  options: [OUTPUT, PERIOD, CYCLES, TRAFFIC_SEED, JSON_OUTPUT],
  blocks: BLOCK_NAMES,
  prepare(design, options) {
    const periodNsOf = readPeriods(design, options);
    const replay = { cycles: options.read(CYCLES), seed: options.read(TRAFFIC_SEED) };
    const own = Object.entries(options.changed).filter(([name]) => !(name in design.config));
    const folder = options.read(OUTPUT, join('rtl-out', design.name));
    if (folder === '-') throw options.refuse(OUTPUT, 'is not valid: an export is a folder.');
    return async () => {
      const { projectFiles } = await import('../../flows/export/project.ts');
      const { updateFolder } = await import('../../flows/export/folder.ts');
      const { replayOf } = await import('../../sim-tb/replay.ts');
      const files = await projectFiles(design, {
        flags: flagsFor(Object.fromEntries(own)),
        periodNsOf,
        testbenchFor: (ports) => replayOf(design, ports, replay),
      });
      const { written, removed, kept } = updateFolder(folder, files);
      for (const sentence of design.notes ?? []) note(`note: ${sentence}`);
      for (const file of kept) note(`note: ${file} is no longer needed, but was edited and stays.`);
      const changes = `${written.length} written, ${removed.length} removed`;
      return {
        json: { top: design.name, folder, files: [...files.keys()], written, removed, kept },
        text: `Exported ${design.name} to ${folder}: ${counted(files.size, 'file')}, ${changes}.\n`,
      };
    };
  },
};
