import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import type { OptionReader } from '../../design/options/reader.ts';
import { decimal, integer, list, type Option, path, paths } from '../../design/options/types.ts';
import { shown } from '../../design/text.ts';
import type { Candidate, Curve } from '../../flows/sweep/sweep.ts';
import { readScalableExperiment } from '../../model/experiment.ts';
import { SCALABLE_OPTIONS } from '../../model/traffic/options.ts';
import { peakRate } from '../../model/traffic/traffic.ts';
import { type DesignCommand, JSON_OUTPUT } from '../command.ts';
import { table } from '../terminal.ts';

const COMPARE: Option<readonly string[]> = {
  name: 'compare',
  summary:
    'The designs to compare, each laid over the other options: a configuration file, or settings ' +
    'such as vcs=4,ordering=any',
  type: {
    ...paths,
    isPath: (item) => !/^[\w-]+=/.test(item),
    expected: 'one or more files, or settings such as vcs=4',
  },
};

const RATES: Option<readonly number[]> = {
  name: 'rates',
  summary: 'The loads to run, in flits/node/cycle (default: a search for saturation)',
  type: list(decimal(0, 1)),
};

export const JOBS: Option<number> = {
  name: 'jobs',
  summary: 'Runs at once (default: one for each core)',
  type: integer(1, 1024),
};

const CSV: Option<string> = { name: 'csv', summary: 'Write every point to this file', type: path };

export const HTML: Option<string> = {
  name: 'html',
  summary: 'Write a report with curves and link heat maps to this file',
  type: path,
};

function checkRates(options: OptionReader, candidates: readonly Candidate[]): void {
  const highest = Math.max(...(options.read(RATES) ?? []));
  for (const { name, design, experiment } of candidates) {
    const peak = peakRate(experiment.traffic, design.topology);
    if (highest <= peak) continue;
    const problem = `takes a flow of ${shown(name)} above one flit per cycle; the most is ${peak}.`;
    throw options.refuse(RATES, problem);
  }
}

async function report(curves: readonly Curve[]): Promise<string> {
  const { pointCells, summaryCells } = await import('../../flows/sweep/tables.ts');
  const details = curves.map(
    (curve) => `${curve.name}: ${curve.title}\n${table(pointCells(curve), '  ')}\n`,
  );
  return details.join('') + table(summaryCells(curves));
}

export const sweep: DesignCommand<'network'> = {
  name: 'sweep',
  summary: 'Measure latency against load, up to saturation',
  examples: {
    'sweep --size 3x3 --html report.html': 'Curves and a heat map of the links',
    'sweep --size 3x3 --compare vcs=1 vcs=4,ordering=any': 'Two designs, side by side',
    'sweep --traffic transpose --rates 0.1,0.2 --csv points.csv': 'Chosen loads, for a spreadsheet',
  },
  options: [...SCALABLE_OPTIONS, COMPARE, RATES, JOBS, CSV, HTML, JSON_OUTPUT],
  blocks: ['network'],
  defaultBlock: 'network',
  prepare(design, options) {
    const loadExperiment = readScalableExperiment(
      options,
      design.topology,
      design.router.plan.maxPacketFlits,
    );
    const items = options.read(COMPARE);
    const rates = options.read(RATES);
    const jobs = options.read(JOBS, availableParallelism());
    const csv = options.read(CSV);
    const html = options.read(HTML);
    if (csv && html && resolve(csv) === resolve(html)) {
      throw options.refuse(HTML, 'is also the --csv file: give each its own.');
    }
    return async () => {
      const { comparedCandidates, configOf } = await import('../../flows/sweep/candidates.ts');
      const { requireWritable, writeWhole } = await import('../../flows/write-file.ts');
      const flow = await import('../../flows/sweep/sweep.ts');
      const { withProgress } = await import('../progress.ts');
      (await import('../tuning.ts')).tuneForSimulation();
      const config = configOf(design, options);
      const candidates = items
        ? await comparedCandidates(items, options)
        : [{ name: design.name, design, experiment: await loadExperiment(), config }];
      checkRates(options, candidates);
      for (const file of [csv, html]) if (file) requireWritable(file);

      const curves = await withProgress('runs', (onProgress) =>
        flow.sweep(candidates, { rates, jobs, onProgress }),
      );
      if (csv) writeWhole(csv, (await import('../../flows/sweep/tables.ts')).csvOf(curves));
      if (html) {
        const { pageOf } = await import('../../flows/sweep/page.ts');
        writeWhole(html, pageOf(candidates, curves));
      }
      return { json: { designs: curves }, text: await report(curves) };
    };
  },
};
