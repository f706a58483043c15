// Kiasari, Jantsch and Lu, "A Heuristic Framework for Designing and Exploring Deterministic Routing
// Algorithm for NoCs": what routes made for transpose traffic gain over xy.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Design, resolveDesign } from '../../design/design.ts';
import { indices } from '../../design/numbers.ts';
import { inScratchFolder } from '../../flows/tool.ts';
import { saturationLoad } from './saturation.ts';
import { agreement, type Section } from './section.ts';

/** By the mesh's side, in percent. */
const PUBLISHED_GAINS = new Map([
  [4, 205],
  [6, 60],
  [8, 36],
]);

/** Our gain agrees if it is within this share of theirs. */
const TOLERANCE = 0.25;

/** The routes are made for this share of the load that fills xy's busiest link. */
const DESIGN_LOAD = 0.75;

const RUN = { warmup: 2000, cycles: 4000, step: 0.01, steps: 101 };

function transposeTable(side: number): string {
  const rows = indices(side * side).map((node) => {
    const opposite = (node % side) * side + Math.floor(node / side);
    return `${node},${opposite},${DESIGN_LOAD / (side - 1)}`;
  });
  return ['source,destination,rate', ...rows].join('\n');
}

function designsFor(side: number): Promise<Design<'network'>[]> {
  return inScratchFolder(async (folder) => {
    const flows = join(folder, 'transpose.csv');
    await writeFile(flows, transposeTable(side));
    const routings = [{ routing: 'xy' }, { routing: 'lar', flows }, { routing: 'apsra', flows }];
    return routings.map((own) =>
      resolveDesign('network', { size: `${side}x${side}`, vcs: 1, ...own }),
    );
  });
}

export const lar: Section = async () => {
  const rows = [['Mesh', 'xy', 'lar', 'apsra', 'Gain of lar', 'Published', 'Agrees']];
  for (const [side, published] of PUBLISHED_GAINS) {
    const loads = (await designsFor(side)).map((design) =>
      saturationLoad(design, 'transpose', RUN),
    );
    const gain = 100 * (loads[1] / loads[0] - 1);
    rows.push([
      `${side}x${side}`,
      ...loads.map((load) => load.toFixed(2)),
      `${gain.toFixed(0)}%`,
      `${published}%`,
      agreement(Math.abs(gain - published) <= TOLERANCE * published),
    ]);
  }
  return [{ title: 'the load of transpose traffic that is carried before saturation', rows }];
};
