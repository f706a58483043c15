// npm run papers -- [section...]
// Rebuilds published experiments, and their tables in docs/papers.md. Nothing here passes or fails:
// we may disagree with a paper.

import { table } from '../../cli/terminal.ts';
import { chosenSections, runScript } from '../script.ts';
import { abtm } from './abtm.ts';
import { allocators } from './allocators.ts';
import { arbiters } from './arbiters.ts';
import { backlog } from './backlog.ts';
import { shortPath, sparoflo } from './bypass.ts';
import { delayModel } from './delay-model.ts';
import { faults } from './faults.ts';
import { haraq } from './haraq.ts';
import { lar } from './lar.ts';
import { nop } from './nop.ts';
import { writeExhibits } from './page.ts';
import type { Section } from './section.ts';
import { turnModel } from './turn-model.ts';
import { vcRouters } from './vc-routers.ts';

// One line for each paper's file in this folder.
const SECTIONS: Readonly<Record<string, Section>> = {
  arbiters,
  allocators,
  backlog,
  'delay-model': delayModel,
  sparoflo,
  shortpath: shortPath,
  'turn-model': turnModel,
  abtm,
  lar,
  faults,
  'vc-routers': vcRouters,
  nop,
  haraq,
};

await runScript(async () => {
  for (const name of chosenSections(SECTIONS, process.argv.slice(2))) {
    const exhibits = await SECTIONS[name]();
    for (const { title, rows } of exhibits) {
      console.log(`${name}: ${title}\n${table(rows, '  ')}`);
    }
    writeExhibits('papers', name, exhibits);
  }
});
