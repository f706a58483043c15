// npm run papers -- [section...]
// Rebuilds published experiments. Nothing here passes or fails: we may disagree with a paper.

import { table } from '../../cli/terminal.ts';
import { chosenSections, runScript } from '../script.ts';
import { abtm } from './abtm.ts';
import { allocators } from './allocators.ts';
import { arbiters } from './arbiters.ts';
import { backlog } from './backlog.ts';
import type { Section } from './section.ts';

// One line for each paper's file in this folder.
const SECTIONS: Readonly<Record<string, Section>> = {
  arbiters,
  allocators,
  backlog,
  abtm,
};

await runScript(async () => {
  for (const name of chosenSections(SECTIONS, process.argv.slice(2))) {
    for (const { title, rows } of await SECTIONS[name]()) {
      console.log(`${name}: ${title}\n${table(rows, '  ')}`);
    }
  }
});
