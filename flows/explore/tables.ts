// An exploration in words and rows, which the terminal and the page share.
import { flagsFor } from '../../design/options/command-line.ts';
import { counted } from '../../design/text.ts';
import type { Cells } from '../sweep/tables.ts';
import type { Refusal } from './candidates.ts';
import type { Exploration } from './explore.ts';
import { type Scope, TIMED_TARGETS } from './options.ts';
import { latencyOf, type Point, throughputOf } from './points.ts';

export interface Column {
  readonly heading: string;
  readonly digits: number;
  of(point: Point): number;
}

/** The three figures that the front is over. */
export function axesOf({
  target,
  areaUnit,
}: Exploration): Record<'area' | 'latency' | 'throughput', Column> {
  const [time, rate] = TIMED_TARGETS.includes(target) ? ['ns', 'Gb/s'] : ['cycles', 'bits/cycle'];
  return {
    area: { heading: `Area (${areaUnit})`, digits: 0, of: ({ area }) => area },
    latency: { heading: `Latency (${time})`, digits: 2, of: latencyOf },
    throughput: { heading: `Throughput (${rate})`, digits: 2, of: throughputOf },
  };
}

/** Shown only if some design has it. */
const OCCASIONAL: readonly Column[] = [
  { heading: 'Block RAMs', digits: 0, of: ({ blockRams }) => blockRams },
  { heading: 'Period (ns)', digits: 3, of: ({ periodNs }) => periodNs ?? 0 },
];

export function cellOf({ of, digits }: Column, point: Point): string {
  const precision = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return of(point).toLocaleString('en-US', precision);
}

/** A design's number, by which the tables and the charts know it. */
export function numberOf({ points }: Exploration, point: Point): string {
  return `${points.indexOf(point) + 1}`;
}

/** The remark is a comment, so that the whole cell can be pasted. */
function commandOf({ command, misses }: Point): string {
  return misses.length === 0 ? command : `${command}  # misses --${misses.join(', --')}`;
}

function pointCells(exploration: Exploration, shown: readonly Point[]): Cells {
  const { points } = exploration;
  const { area, latency, throughput } = axesOf(exploration);
  const occasional = OCCASIONAL.filter(({ of }) => points.some((point) => of(point) > 0));
  const columns = [area, ...occasional, latency, throughput];
  const rows = shown.map((point) => [
    numberOf(exploration, point),
    ...columns.map((column) => cellOf(column, point)),
    commandOf(point),
  ]);
  return [['#', ...columns.map(({ heading }) => heading), 'Command'], ...rows];
}

export interface Section {
  readonly title: string;
  readonly cells: Cells;
}

/** The tables of figures that have any rows. */
export function pointSections(exploration: Exploration): Section[] {
  const groups: Record<string, (point: Point) => boolean> = {
    'The Pareto front': ({ pareto }) => pareto,
    'Beaten by a design on the front': ({ pareto, misses }) => !pareto && misses.length === 0,
    'Outside the limits': ({ misses }) => misses.length > 0,
  };
  return Object.entries(groups).flatMap(([title, holds]) => {
    const shown = exploration.points.filter(holds);
    return shown.length > 0 ? [{ title, cells: pointCells(exploration, shown) }] : [];
  });
}

/** The lists of designs without figures that have any. */
export function setbackSections({
  unfit,
  failed,
  refused,
}: Exploration): { title: string; items: readonly Refusal[] }[] {
  const sections = [
    { title: 'Unfit', items: unfit },
    { title: 'Failed, and tried again by the same command', items: failed },
    { title: 'Refused', items: refused },
  ];
  return sections.filter(({ items }) => items.length > 0);
}

const SYNTHESIZED: Record<Scope, string> = {
  router: "one router's, times the number of routers; endpoints are left out",
  network: "the whole network's",
};

/** What was found, and how to read the figures. */
export function summaryOf({ points, target, synthesized, traffic, limits }: Exploration): string[] {
  const front = points.filter(({ pareto }) => pareto).length;
  const within = Object.keys(limits).length > 0 ? ` within ${flagsFor(limits).join(' ')}` : '';
  return [
    `${counted(points.length, 'design')} measured on ${target}; ${front || 'none'} on the front${within}.`,
    `Area is ${SYNTHESIZED[synthesized]}.`,
    `Latency is the mean with ${flagsFor(traffic).join(' ')}.`,
    'Throughput is the payload that all nodes together sustain.',
  ];
}
