// Every pipeline with the default router's buffering: the table of docs/pipelines.md.
import { note } from '../../cli/terminal.ts';
import { namesOf } from '../../design/catalog/entry.ts';
import { PIPELINES, type PipelineKind } from '../../design/catalog/pipelines.ts';
import { resolveDesign } from '../../design/design.ts';
import { flagsFor } from '../../design/options/command-line.ts';
import type { Config } from '../../design/options/reader.ts';
import { PIPELINE } from '../../design/pipeline.ts';
import { synthesize } from '../../flows/synth/synthesize.ts';
import { writeExhibits } from '../papers/page.ts';
import type { Exhibit } from '../papers/section.ts';
import { atLeast, atMost, type Row, reading, type Section } from './section.ts';
import { runSim } from './sim-process.ts';
import { booksimSpeed } from './simulator.ts';

const VCS = 2;
const DEPTH = 4;
const WIDTH = 16;
/** Its four links share their buffers, so eight give it as many flits for each. */
const OTHER_VCS: Partial<Record<PipelineKind, number>> = { 'central-buffer-router': 4 * VCS };
/** Below most pipelines' saturation, so that each simulator moves the same flits. */
const SPEED_LOAD = 0.2;
const BOOKSIM_PERIOD = 3000;
const TIMES_BOOKSIM = 3;

interface Figures {
  readonly pipeline: PipelineKind;
  readonly cyclesPerHop: number;
  readonly periodNs: number;
  readonly area: number;
  readonly throughput: number;
  readonly cyclesPerSecond: number;
}

function settingsOf(pipeline: PipelineKind): Config {
  if (PIPELINES[pipeline].isWormhole) return { pipeline, depth: VCS * DEPTH };
  return { pipeline, vcs: OTHER_VCS[pipeline] ?? VCS, depth: DEPTH, ordering: 'any' };
}

async function figuresOf(pipeline: PipelineKind): Promise<Figures> {
  note(`Measuring ${pipeline}...`);
  const settings = settingsOf(pipeline);
  const design = resolveDesign('router', { ...settings, width: WIDTH });
  const { area, periodNs } = await synthesize(design, 'asic');
  const mesh = `--size 8x8 ${flagsFor(settings).join(' ')}`;
  const { throughput } = (await runSim(`${mesh} --rate 1`)).statistics;
  const { statistics, cpuSeconds } = await runSim(`${mesh} --rate ${SPEED_LOAD} --cycles 100000`);
  const cyclesPerSecond = statistics.totalCycles / cpuSeconds;
  const { cyclesPerHop } = design.router.plan;
  return { pipeline, cyclesPerHop, periodNs, area, throughput, cyclesPerSecond };
}

function exhibitOf(all: readonly Figures[], booksim: number | undefined): Exhibit {
  const headings = [
    'Pipeline',
    'Cycles per hop',
    'Period, ns',
    'Hop, ns',
    'Area, mm²',
    'Throughput',
  ];
  const rows = all.map(
    ({ pipeline, cyclesPerHop, periodNs, area, throughput, cyclesPerSecond }) => [
      `\`${pipeline}\``,
      `${cyclesPerHop}`,
      periodNs.toFixed(2),
      (cyclesPerHop * periodNs).toFixed(1),
      (area / 1e6).toFixed(3),
      throughput.toFixed(3),
      booksim ? (cyclesPerSecond / booksim).toFixed(1) : cyclesPerSecond.toFixed(0),
    ],
  );
  const speed = booksim ? "Model's speed, × BookSim" : "Model's cycles per second";
  return { title: 'pipelines at equal buffering', rows: [[...headings, speed], ...rows] };
}

function isNoWorse(rival: Figures, usual: Figures): boolean {
  const costs = ['cyclesPerHop', 'periodNs', 'area'] as const;
  return costs.every((cost) => rival[cost] <= usual[cost]) && rival.throughput >= usual.throughput;
}

function speedRow({ pipeline, cyclesPerSecond }: Figures, booksim: number | undefined): Row {
  if (!booksim) return reading(`${pipeline}, cycles per CPU second`, cyclesPerSecond);
  const what = `${pipeline}, times BookSim's speed`;
  return atLeast(what, cyclesPerSecond / booksim, TIMES_BOOKSIM, { digits: 1 });
}

export const pipelines: Section = async ({ booksim }) => {
  const theirs = booksim ? await booksimSpeed(booksim, SPEED_LOAD, BOOKSIM_PERIOD, VCS) : undefined;
  const usual = await figuresOf(PIPELINE.default);
  const others: Figures[] = [];
  for (const pipeline of namesOf(PIPELINES)) {
    if (pipeline !== PIPELINE.default) others.push(await figuresOf(pipeline));
  }
  const exhibit = exhibitOf([usual, ...others], theirs);
  writeExhibits('pipelines', 'pipelines', [exhibit], 'bench');
  const better = others.filter((rival) => isNoWorse(rival, usual));
  return [
    ...others.map((figures) => speedRow(figures, theirs)),
    atMost(
      'pipelines that match the default in hop, period, area and throughput',
      better.length,
      0,
    ),
  ];
};
