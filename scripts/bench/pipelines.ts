// Every pipeline with the default router's buffering: the table to choose by.
import { namesOf } from '../../design/catalog/entry.ts';
import { PIPELINES, type PipelineKind } from '../../design/catalog/pipelines.ts';
import { resolveDesign } from '../../design/design.ts';
import { flagsFor } from '../../design/options/command-line.ts';
import type { Config } from '../../design/options/reader.ts';
import { synthesize } from '../../flows/synth/synthesize.ts';
import { atLeast, type Row, reading, type Section } from './section.ts';
import { runSim } from './sim-process.ts';
import { booksimSpeed } from './simulator.ts';

const VCS = 2;
const DEPTH = 4;
const WIDTH = 16;
/** Below most pipelines' saturation, so that each simulator moves the same flits. */
const SPEED_LOAD = 0.2;
const TIMES_BOOKSIM = 3;

export interface Figures {
  readonly pipeline: PipelineKind;
  readonly cyclesPerHop: number;
  readonly periodNs: number;
  readonly area: number;
  readonly throughput: number;
  readonly cyclesPerSecond: number;
}

function settingsOf(pipeline: PipelineKind): Config {
  if (PIPELINES[pipeline].isWormhole) return { pipeline, depth: VCS * DEPTH };
  return { pipeline, vcs: VCS, depth: DEPTH, ordering: 'any' };
}

export async function figuresOf(pipeline: PipelineKind): Promise<Figures> {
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

function rowsOf(figures: Figures, booksim: number | undefined): Row[] {
  const { pipeline, cyclesPerHop, periodNs, area, throughput, cyclesPerSecond } = figures;
  return [
    reading(`${pipeline}, hop`, cyclesPerHop, { unit: 'cycles' }),
    reading(`${pipeline}, period`, periodNs, { unit: 'ns', digits: 2 }),
    reading(`${pipeline}, area`, area, { unit: 'µm²' }),
    reading(`${pipeline}, throughput`, throughput, { digits: 3 }),
    booksim
      ? atLeast(`${pipeline}, times BookSim's speed`, cyclesPerSecond / booksim, TIMES_BOOKSIM, {
          digits: 1,
        })
      : reading(`${pipeline}, cycles per CPU second`, cyclesPerSecond),
  ];
}

export const pipelines: Section = async ({ booksim }) => {
  const theirs = booksim ? await booksimSpeed(booksim, SPEED_LOAD, 3000, VCS) : undefined;
  const all: Figures[] = [];
  for (const pipeline of namesOf(PIPELINES)) all.push(await figuresOf(pipeline));
  return all.flatMap((figures) => rowsOf(figures, theirs));
};
