// Fu, Han, Li and Li, "The Abacus Turn Model": one VC of four flits. It gives no packet length.
import { resolveDesign, type Settings } from '../../design/design.ts';
import { givenValues, readerFor } from '../../design/options/sources.ts';
import { readExperiment } from '../../model/experiment.ts';
import { runOnModel } from '../../model/subject.ts';
import { EXPERIMENT_OPTIONS } from '../../model/traffic/options.ts';
import type { Section } from './section.ts';

const ROUTINGS = ['xy', 'odd-even', 'abtm-arm-wrestling', 'abtm-tug-war'];
const PATTERNS = ['transpose', 'uniform'];
const RUN = { packet: 4, warmup: 2000, cycles: 3000 };
const STEP = 0.01;

/** The highest load, in flits per node per cycle, that does not saturate the network. */
export async function saturationLoad(
  routing: string,
  traffic: string,
  run: Settings = RUN,
): Promise<number> {
  const design = resolveDesign('network', { size: '8x8', vcs: 1, depth: 4, routing });
  let [carried, refused] = [0, 64];
  while (refused - carried > 1) {
    const steps = (carried + refused) >> 1;
    const options = readerFor(
      EXPERIMENT_OPTIONS,
      givenValues({ ...run, traffic, rate: steps * STEP }),
    );
    const { saturated } = runOnModel(design, await readExperiment(options, design.topology)());
    if (saturated) refused = steps;
    else carried = steps;
  }
  return carried * STEP;
}

export const abtm: Section = async () => {
  const rows = [['Routing', ...PATTERNS]];
  for (const routing of ROUTINGS) {
    const loads: string[] = [];
    for (const traffic of PATTERNS) loads.push((await saturationLoad(routing, traffic)).toFixed(2));
    rows.push([routing, ...loads]);
  }
  const paper = ['The paper', 'AbTM first, xy last', 'xy first, AbTM last'];
  return [
    { title: 'the load that an 8x8 mesh carries before it saturates', rows: [...rows, paper] },
  ];
};
