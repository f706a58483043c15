// A sweep's charts as SVG, drawn ahead of time so that the page needs no script.
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { indices } from '../../design/numbers.ts';
import { liveRouters } from '../../design/topologies/graph.ts';
import { routerName, type Topology, toDigits } from '../../design/topologies/topology.ts';
import type { LinkLoad } from '../../model/simulate.ts';
import type { Curve, Point } from './sweep.ts';

/** Okabe and Ito's, which readers with any kind of colour vision can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000', '#999'];
const DASHES = ['none', '7 4', '2 3'];
const HEAT = { type: 'linear', scheme: 'ylorrd', domain: [0, 1], range: [0.12, 1] } as const;
const LOAD_LABEL = 'Offered load (flits/node/cycle)';
/** Latency soars at saturation, so its axis ends at this many times the idle latency. */
const LATENCY_SPAN = 6;
const WIDTH = 520;

export function strokeOf(series: number): { stroke: string; strokeDasharray: string } {
  return {
    stroke: COLOURS[series % COLOURS.length],
    strokeDasharray: DASHES[Math.floor(series / COLOURS.length) % DASHES.length],
  };
}

export function svg(options: Plot.PlotOptions): string {
  const { document } = parseHTML('<!doctype html><html></html>');
  return Plot.plot({ document, width: WIDTH, ...options }).outerHTML;
}

type LinkTitle = (link: LinkLoad) => string;
type Figure = (point: Point) => number | null;

function lineMarks(curves: readonly Curve[], y: Figure, unit: string): Plot.Markish[] {
  return curves.flatMap(({ name, points }, series) => {
    const { stroke, strokeDasharray } = strokeOf(series);
    const fill = ({ saturated }: Point): string => (saturated ? 'white' : stroke);
    const title = (point: Point): string =>
      `${name}\n${y(point)?.toPrecision(4)} ${unit} at load ${point.rate}`;
    return [
      Plot.line(points, { x: 'rate', y, stroke, strokeDasharray, clip: true }),
      Plot.dot(points, { x: 'rate', y, stroke, fill, title, clip: true }),
    ];
  });
}

/** A little beyond the last design's saturation. */
function loadAxis(curves: readonly Curve[]): Plot.ScaleOptions {
  const ends = curves.map(({ saturatedAt, linksAt }) => saturatedAt ?? linksAt);
  return { label: LOAD_LABEL, domain: [0, 1.1 * Math.max(...ends)], grid: true };
}

export function latencyChart(curves: readonly Curve[]): string {
  const means = (curve: Curve): number[] => curve.points.map(({ latency }) => latency.mean ?? 0);
  const tops = curves.map((curve) =>
    Math.min(1.1 * Math.max(...means(curve)), LATENCY_SPAN * (curve.idleLatency ?? Infinity)),
  );
  const bound =
    (sign: number): Figure =>
    ({ latency: { mean, ci95 }, saturated }) =>
      mean === null || ci95 === null || saturated ? null : mean + sign * ci95;
  const intervals = curves.map(({ points }, series) => {
    const { stroke } = strokeOf(series);
    return Plot.ruleX(points, { x: 'rate', y1: bound(-1), y2: bound(1), stroke, clip: true });
  });
  return svg({
    ariaLabel: 'Mean latency against offered load',
    height: 360,
    marginTop: 28,
    marginBottom: 40,
    x: loadAxis(curves),
    y: { label: 'Mean latency (cycles)', domain: [0, Math.max(1, ...tops)], grid: true },
    color: { type: 'identity' },
    marks: [intervals, lineMarks(curves, ({ latency }) => latency.mean, 'cycles')],
  });
}

export function throughputChart(curves: readonly Curve[]): string {
  const top = 1.1 * Math.max(0.001, ...curves.map(({ peakThroughput }) => peakThroughput));
  const end = 1.02 * Math.max(...curves.flatMap(({ points }) => points.map(({ rate }) => rate)));
  return svg({
    ariaLabel: 'Throughput against offered load',
    height: 360,
    marginTop: 28,
    marginBottom: 40,
    x: { label: LOAD_LABEL, domain: [0, end], grid: true },
    y: { label: 'Throughput (flits/node/cycle)', domain: [0, top], grid: true },
    color: { type: 'identity' },
    marks: lineMarks(curves, ({ throughput }) => throughput, 'flits/node/cycle'),
  });
}

/** Each link is an arrow, a little to the right of the line between its routers. */
function gridMap(topology: Topology, links: readonly LinkLoad[], title: LinkTitle): string {
  const { position } = topology;
  const [columns, rows] = position.map(({ radix }) => radix);
  const pitch = Math.min(90, (WIDTH - 60) / Math.max(columns, rows));
  const arrows = links.map((link) => {
    const [[x1, y1], [x2, y2]] = [link.from, link.to].map((router) => toDigits(router, position));
    const [dx, dy] = [Math.sign(x2 - x1), Math.sign(y2 - y1)];
    // A link that wraps around leaves the grid by its near edge.
    const [x, y] = Math.abs(x2 - x1 + y2 - y1) > 1 ? [-0.7 * dx, -0.7 * dy] : [dx, dy];
    const [x0, y0] = [x1 + 0.1 * Math.sign(y), y1 - 0.1 * Math.sign(x)];
    return { ...link, x1: x0, y1: y0, x2: x0 + x, y2: y0 + y };
  });
  const axis = (label: string, size: number): Plot.ScaleOptions => ({
    label,
    domain: [-0.6, size - 0.4],
    ticks: indices(size).filter((index) => index % Math.ceil(size / 16) === 0),
    tickFormat: 'd',
  });
  const routers = liveRouters(topology).map((router) => toDigits(router, position));
  const ends = { x1: 'x1', y1: 'y1', x2: 'x2', y2: 'y2' };
  const size = { strokeWidth: pitch / 14, headLength: 4, inset: pitch / 5 };
  return svg({
    ariaLabel: 'Link utilisation',
    width: pitch * (columns + 0.2) + 60,
    height: pitch * (rows + 0.2) + 60,
    marginTop: 24,
    marginBottom: 36,
    x: axis(position[0].name, columns),
    y: axis(position[1].name, rows),
    color: HEAT,
    marks: [
      Plot.arrow(arrows, { ...ends, ...size, stroke: 'utilisation', title }),
      Plot.dot(routers, { r: pitch / 9, fill: '#555', symbol: 'square' }),
    ],
  });
}

/** For a topology that no plane holds: a cell for each output port of each router. */
function portMap(topology: Topology, links: readonly LinkLoad[], title: LinkTitle): string {
  const ports = topology.ports.filter(({ role }) => role === 'link').map(({ name }) => name);
  const routers = indices(topology.routers);
  const ticks = routers.filter((router) => router % Math.ceil(routers.length / 16) === 0);
  return svg({
    ariaLabel: 'Link utilisation',
    height: 24 * ports.length + 60,
    marginLeft: 80,
    marginBottom: 40,
    padding: routers.length > 64 ? 0 : 0.08,
    x: { label: 'Router', domain: routers, ticks, round: false },
    y: { label: null, domain: ports },
    color: HEAT,
    marks: [Plot.cell(links, { x: 'from', y: 'port', fill: 'utilisation', title })],
  });
}

export function heatMap(topology: Topology, links: readonly LinkLoad[]): string {
  const title = ({ from, to, utilisation }: LinkLoad): string =>
    `${routerName(topology, from)} to ${routerName(topology, to)}: ${(100 * utilisation).toFixed(1)}%`;
  const isGrid = ['mesh', 'torus', 'one-way-torus'].includes(topology.family);
  return (isGrid && topology.position.length === 2 ? gridMap : portMap)(topology, links, title);
}

/** The heat map's scale. Plot's own legend needs a canvas. */
export function heatLegend(): string {
  const steps = indices(50).map((step) => ({ from: step / 50, to: (step + 1.2) / 50 }));
  return svg({
    ariaLabel: 'Colour scale',
    width: 320,
    height: 52,
    marginTop: 0,
    marginBottom: 38,
    x: { label: 'Cycles in which the link carries a flit', domain: [0, 1], tickFormat: '.0%' },
    color: HEAT,
    marks: [Plot.rect(steps, { x1: 'from', x2: 'to', fill: 'from', clip: true })],
  });
}
