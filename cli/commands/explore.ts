import type { Option } from '../../design/options/types.ts';
import { counted } from '../../design/text.ts';
import type { Exploration } from '../../flows/explore/explore.ts';
import { TRAFFIC_OPTIONS, VARIED_OPTIONS } from '../../flows/explore/options.ts';
import { JSON_OUTPUT, type SpaceCommand } from '../command.ts';
import { CACHE, readFlow, readLimits, readRunner, SEARCH_OPTIONS } from '../explore-options.ts';
import { note, table } from '../terminal.ts';
import { HTML as SWEEP_HTML } from './sweep.ts';

const HTML: Option<string> = { ...SWEEP_HTML, summary: 'Write a report with charts to this file' };

async function report(exploration: Exploration): Promise<string> {
  const { labelOf } = await import('../../flows/explore/candidates.ts');
  const { pointSections, setbackSections, summaryOf } = await import(
    '../../flows/explore/tables.ts'
  );
  const tables = pointSections(exploration).map(
    ({ title, cells }) => `${title}\n${table(cells, '  ')}`,
  );
  const lists = setbackSections(exploration).map(({ title, items }) => {
    const lines = items.map(
      (item) => `  ${labelOf(item)}: ${item.reason.replaceAll('\n', '\n    ')}\n`,
    );
    return `${title}\n${lines.join('')}`;
  });
  return [...tables, ...lists, `${summaryOf(exploration).join('\n')}\n`].join('\n');
}

export const explore: SpaceCommand = {
  name: 'explore',
  summary: 'Compare many networks by speed and cost; design options take lists',
  examples: {
    'explore --vcs 1,2,4 --depth 2,4 --html front.html': 'The Pareto front of six meshes',
    'explore --width 16,32,64 --min-throughput 100': 'Only designs that carry 100 Gb/s',
    'explore --config space.yaml --runner slurm --sbatch time=30': 'On a cluster',
  },
  options: [...TRAFFIC_OPTIONS, ...SEARCH_OPTIONS, HTML, JSON_OUTPUT],
  blocks: ['network'],
  defaultBlock: 'network',
  varies: VARIED_OPTIONS,
  prepare(given, options) {
    const flow = readFlow(options);
    const limits = readLimits(options, flow.target);
    const loadRunner = readRunner(options);
    const folder = options.read(CACHE);
    const html = options.read(HTML);
    // Each design reads these again, and only there does it show whether they have an effect.
    for (const option of TRAFFIC_OPTIONS) options.read(option);
    return async () => {
      const { combinationsOf } = await import('../../flows/explore/space.ts');
      const combinations = combinationsOf(given);
      const { requireWritable, writeWhole } = await import('../../flows/write-file.ts');
      const { labelOf, planOf } = await import('../../flows/explore/candidates.ts');
      const { Cache } = await import('../../flows/explore/cache.ts');
      const search = await import('../../flows/explore/explore.ts');
      if (html) requireWritable(html);

      note(`Checking ${counted(combinations.length, 'combination')}`);
      const plan = await planOf(combinations, flow.target);
      for (const candidate of plan.candidates) {
        const label = labelOf(candidate);
        for (const warning of candidate.warnings) note(`warning: ${label}: ${warning}`);
      }
      const workshop = { cache: new Cache(folder), runner: await loadRunner(), onNote: note };
      const exploration = await search.explore(plan, flow, limits, workshop);
      const { failed, points } = exploration;
      if (failed.length > 0) {
        note(`warning: the front leaves out ${counted(failed.length, 'failed design')}.`);
      }
      if (html) writeWhole(html, (await import('../../flows/explore/page.ts')).pageOf(exploration));
      const isEmpty = !points.some(({ pareto }) => pareto);
      return { json: exploration, text: await report(exploration), failed: isEmpty };
    };
  },
};
