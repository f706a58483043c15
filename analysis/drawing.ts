// A network in Graphviz's DOT language, with a witness cycle in red.
import { liveRouters } from '../design/topologies/graph.ts';
import {
  type Family,
  type Link,
  routerName,
  type Topology,
  toDigits,
} from '../design/topologies/topology.ts';
import type { WitnessChannel } from './deadlock/verdict.ts';

/** In inches. */
type Place = readonly [x: number, y: number];
type Layout = (topology: Topology, router: number) => Place;

const SPACING = 1.5;
const WITNESS_COLOUR = '#c62828';

/** Dimensions above the second repeat the plane, alternately to the right and upwards. */
function onGrid({ position }: Topology, router: number): Place {
  const place = [0, 0];
  const extent = [1, 1];
  toDigits(router, position).forEach((coordinate, dimension) => {
    const axis = dimension % 2;
    const isPlane = dimension >= 2;
    const pitch = extent[axis] + (isPlane ? 0.5 : 0);
    place[axis] += coordinate * pitch;
    // Planes are staggered, so that the links between them pass between routers.
    if (isPlane) place[1 - axis] += coordinate * 0.4;
    extent[axis] = pitch * position[dimension].radix;
  });
  return [place[0] * SPACING, place[1] * SPACING];
}

function onCircle({ routers }: Topology, router: number): Place {
  const radius = Math.max(1, (routers * SPACING) / (2 * Math.PI));
  const angle = (2 * Math.PI * router) / routers;
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

function wrapped(topology: Topology, router: number): Place {
  return (topology.position.length === 1 ? onCircle : onGrid)(topology, router);
}

function inLevels(topology: Topology, router: number): Place {
  const { address, nodes, routers } = topology;
  const columns = nodes.length / address[0].radix;
  if (routers === columns) return onCircle(topology, router);
  return [(router % columns) * SPACING, Math.floor(router / columns) * SPACING * 1.5];
}

/** Graphviz places the routers of any other family. */
const LAYOUTS: Partial<Record<Family, Layout>> = {
  mesh: onGrid,
  torus: wrapped,
  'one-way-torus': wrapped,
  'flattened-butterfly': wrapped,
  'fat-tree': inLevels,
  butterfly: inLevels,
};

/** Above this, links are straight: steering them round routers takes too long. */
const MOST_ROUTERS_FOR_CURVES = 100;

function attributes(values: Readonly<Record<string, string | number>>): string {
  const pairs = Object.entries(values).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
  return pairs.length > 0 ? ` [${pairs.join(', ')}]` : '';
}

/** The lines under a router's name, for the nodes that are attached to it. */
export type NodeLines = (nodes: readonly number[]) => string[];

function numbered(nodes: readonly number[]): string[] {
  return nodes.length > 0 ? [`node${nodes.length > 1 ? 's' : ''} ${nodes.join(', ')}`] : [];
}

function routerLines(topology: Topology, linesFor: NodeLines): string[] {
  const layout = LAYOUTS[topology.family];
  const attached = Array.from({ length: topology.routers }, (): number[] => []);
  for (const [node, { router }] of topology.nodes.entries()) attached[router].push(node);
  return liveRouters(topology).map((router) => {
    const lines = linesFor(attached[router]);
    const place = layout?.(topology, router).map((inches) => inches.toFixed(2));
    return `r${router}${attributes({
      label: [routerName(topology, router), ...lines].join('\n'),
      ...(lines.length === 0 && { fillcolor: 'white' }),
      ...(place && { pos: `${place.join()}!` }),
    })}`;
  });
}

/**
 * A pair of opposite links is one line, and a link without an opposite is an arrow.
 * The witness's own arrows take the place of its links.
 */
function linkLines({ links, ports }: Topology, witness: readonly WitnessChannel[]): string[] {
  const red = new Set(witness.map(({ from, port }) => `${from} ${port}`));
  const isRed = ({ from }: Link): boolean => red.has(`${from.router} ${ports[from.port].name}`);
  const keyOf = ({ from, to }: Link): string =>
    `${from.router}.${from.port} ${to.router}.${to.port}`;
  const indexOf = new Map(links.map((link, index) => [keyOf(link), index]));
  return links.flatMap(({ from, to }, index) => {
    const opposite = indexOf.get(keyOf({ from: to, to: from })) ?? index;
    if (opposite < index || isRed(links[index]) || isRed(links[opposite])) return [];
    return [
      `r${from.router} -> r${to.router}${attributes(opposite > index ? { dir: 'none' } : {})}`,
    ];
  });
}

export function dotOf(
  topology: Topology,
  caption: string,
  witness: readonly WitnessChannel[],
  linesFor: NodeLines = numbered,
): string {
  const font = { fontname: 'Helvetica', fontsize: 10 };
  const red = { color: WITNESS_COLOUR, fontcolor: WITNESS_COLOUR, penwidth: 2.5 };
  const lines = [
    `graph${attributes({
      ...font,
      fontsize: 13,
      label: caption && `${caption}\n `,
      labelloc: 't',
      layout: 'neato',
      overlap: topology.family in LAYOUTS ? 'true' : 'scale',
      sep: '+14',
      esep: '+8',
      splines: topology.routers <= MOST_ROUTERS_FOR_CURVES ? 'true' : 'line',
      pad: 0.3,
    })}`,
    `node${attributes({ ...font, shape: 'box', style: 'rounded,filled', fillcolor: '#e3ecf7' })}`,
    `edge${attributes({ ...font, color: '#78858f', arrowsize: 0.7 })}`,
    ...routerLines(topology, linesFor),
    ...linkLines(topology, witness),
    ...witness.map(({ from, to, vc }) => {
      return `r${from} -> r${to}${attributes({ ...red, xlabel: ` VC ${vc} ` })}`;
    }),
  ];
  return `digraph network {\n${lines.map((line) => `  ${line};\n`).join('')}}\n`;
}

export async function svgOf(dot: string): Promise<string> {
  const { instance } = await import('@viz-js/viz');
  return (await instance()).renderString(dot, { engine: 'neato', format: 'svg' });
}
