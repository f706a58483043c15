// An exploration as one HTML file that needs no other, and no script.
import * as Plot from '@observablehq/plot';
import { renderReport } from '../../templates/render.ts';
import { strokeOf, svg } from '../sweep/charts.ts';
import { labelOf } from './candidates.ts';
import type { Exploration } from './explore.ts';
import type { Point } from './points.ts';
import {
  axesOf,
  type Column,
  cellOf,
  numberOf,
  pointSections,
  setbackSections,
  summaryOf,
} from './tables.ts';

const FRONT = strokeOf(0).stroke;
const OTHER = '#888';

function scatter(exploration: Exploration, x: Column, y: Column): string {
  const { points } = exploration;
  const at = { x: x.of, y: y.of };
  const number = (point: Point): string => numberOf(exploration, point);
  const title = (point: Point): string => {
    const figures = [x, y].map((column) => `${column.heading}: ${cellOf(column, point)}`);
    return [`#${number(point)} ${labelOf(point)}`, ...figures].join('\n');
  };
  const front = points.filter(({ pareto }) => pareto);
  const beaten = points.filter(({ pareto, misses }) => !pareto && misses.length === 0);
  const outside = points.filter(({ misses }) => misses.length > 0);
  const axis = { grid: true, nice: true, ticks: 6, tickFormat: '~s', inset: 14 };
  return svg({
    ariaLabel: `${y.heading} against ${x.heading}`,
    height: 360,
    marginTop: 28,
    marginBottom: 40,
    x: { ...axis, label: x.heading },
    y: { ...axis, label: y.heading, tickFormat: '~f' },
    marks: [
      Plot.dot(outside, { ...at, title, stroke: OTHER, symbol: 'times' }),
      Plot.dot(beaten, { ...at, title, stroke: OTHER, fill: 'white', r: 3.5 }),
      Plot.dot(front, { ...at, title, fill: FRONT, r: 4.5 }),
      Plot.text(front, { ...at, text: number, fill: FRONT, dx: 7, dy: -6, textAnchor: 'start' }),
    ],
  });
}

export function pageOf(exploration: Exploration): string {
  const { area, latency, throughput } = axesOf(exploration);
  const drawn = exploration.points.length > 0 ? [latency, throughput] : [];
  return renderReport('explore/page', 'Speed against cost', {
    summary: summaryOf(exploration),
    charts: drawn.map((y) => scatter(exploration, area, y)),
    tables: pointSections(exploration).map(({ title, cells: [headings, ...rows] }) => ({
      title,
      headings: headings.slice(0, -1),
      rows: rows.map((row) => ({ figures: row.slice(0, -1), command: row.at(-1) })),
    })),
    lists: setbackSections(exploration).map(({ title, items }) => ({
      title,
      items: items.map((item) => ({ label: labelOf(item), reason: item.reason })),
    })),
  });
}
