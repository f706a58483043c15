import { commandLine, flagsFor } from '../../design/options/command-line.ts';
import { renderReport } from '../../templates/render.ts';
import { heatLegend, heatMap, latencyChart, strokeOf, throughputChart } from './charts.ts';
import type { Candidate, Curve } from './sweep.ts';
import { pointCells, summaryCells } from './tables.ts';

/** One HTML file that needs no other. `curves` are those of `candidates`, in order. */
export function pageOf(candidates: readonly Candidate[], curves: readonly Curve[]): string {
  const [headings, ...summaries] = summaryCells(curves);
  const designs = curves.map((curve, index) => {
    const [columns, ...rows] = pointCells(curve);
    const { topology } = candidates[index].design;
    return {
      ...strokeOf(index),
      name: curve.name,
      title: curve.title,
      figures: summaries[index].slice(1),
      command: commandLine(['sweep', ...flagsFor(curve.config)]),
      columns,
      rows,
      heatMap: curve.links.length > 0 && heatMap(topology, curve.links),
      linksAt: Number(curve.linksAt.toPrecision(4)),
    };
  });
  return renderReport('sweep/page', 'Latency against load', {
    headings,
    designs,
    latencyChart: latencyChart(curves),
    throughputChart: throughputChart(curves),
    heatLegend: heatLegend(),
  });
}
