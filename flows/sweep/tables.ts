// A sweep's figures as rows, which the terminal, the CSV file and the page share.
import { stringify } from 'csv-stringify/sync';
import type { Curve, Point } from './sweep.ts';

interface Column {
  readonly key: string;
  readonly heading: string;
  readonly digits: number;
  of(point: Point): number | null;
}

const COLUMNS: readonly Column[] = [
  { key: 'rate', heading: 'Load', digits: 4, of: ({ rate }) => rate },
  { key: 'throughput', heading: 'Throughput', digits: 4, of: ({ throughput }) => throughput },
  { key: 'latency_mean', heading: 'Latency', digits: 2, of: ({ latency }) => latency.mean },
  { key: 'latency_ci95', heading: '± 95%', digits: 2, of: ({ latency }) => latency.ci95 },
  { key: 'latency_p50', heading: 'p50', digits: 0, of: ({ latency }) => latency.p50 },
  { key: 'latency_p90', heading: 'p90', digits: 0, of: ({ latency }) => latency.p90 },
  { key: 'latency_p99', heading: 'p99', digits: 0, of: ({ latency }) => latency.p99 },
  { key: 'latency_max', heading: 'Max', digits: 0, of: ({ latency }) => latency.max },
  { key: 'hops', heading: 'Hops', digits: 2, of: ({ hops }) => hops },
  {
    key: 'worst_sender',
    heading: 'Worst sender',
    digits: 4,
    of: ({ worstSender }) => worstSender?.throughput ?? null,
  },
  { key: 'busiest_link', heading: 'Busiest link', digits: 3, of: (point) => point.utilisation.max },
  { key: 'packets', heading: 'Packets', digits: 0, of: ({ packets }) => packets },
];

/** Headings, and then rows. */
export type Cells = readonly (readonly string[])[];

function fixed(value: number | null, digits: number): string {
  return value === null ? '-' : value.toFixed(digits);
}

function stateOf({ stalled, saturated }: Point): string {
  if (stalled) return 'stalled';
  return saturated ? 'saturated' : '';
}

export function pointCells({ points }: Curve): Cells {
  const rows = points.map((point) => [
    ...COLUMNS.map(({ of, digits }) => fixed(of(point), digits)),
    stateOf(point),
  ]);
  return [[...COLUMNS.map(({ heading }) => heading), ''], ...rows];
}

function saturationOf({ saturation, saturatedAt }: Curve): string {
  const [below, above] = [saturation, saturatedAt].map((rate) => Number(rate?.toPrecision(4)));
  if (saturation === null) return `below ${above}`;
  return saturatedAt === null ? `none up to ${below}` : `${below} to ${above}`;
}

export function summaryCells(curves: readonly Curve[]): Cells {
  const rows = curves.map((curve) => [
    curve.name,
    fixed(curve.idleLatency, 1),
    saturationOf(curve),
    fixed(curve.peakThroughput, 3),
  ]);
  return [['Design', 'Latency at lowest load', 'Saturation', 'Peak throughput'], ...rows];
}

/** One row for each point. A name that a spreadsheet would take for a formula gets a `'` in front. */
export function csvOf(curves: readonly Curve[]): string {
  const rows = curves.flatMap(({ name, points }) =>
    points.map((point) => [name, ...COLUMNS.map(({ of }) => of(point)), String(point.saturated)]),
  );
  const columns = ['design', ...COLUMNS.map(({ key }) => key), 'saturated'];
  return stringify(rows, { header: true, columns, escape_formulas: true });
}
