// Who sends to whom in BookSim. A pattern that nocgen does not have becomes a table of flows.
import type { FlowRow } from '../../../design/flow-table.ts';
import { indices, log2Ceiling, sum } from '../../../design/numbers.ts';
import { integer } from '../../../design/options/types.ts';
import { fromDigits, type Topology, toDigits } from '../../../design/topologies/topology.ts';
import { Random } from '../../../model/random.ts';
import { PATTERNS, type PatternName } from '../../../model/traffic/patterns.ts';
import { type Draft, MOST_ROWS } from '../draft.ts';
import { LARGEST_INTEGER } from '../foreign-settings.ts';
import type { Booksim, Key } from './keys.ts';
import { callOf, itemAt, itemsOf } from './syntax.ts';

export interface TrafficContext {
  readonly booksim: Booksim;
  readonly draft: Draft;
  readonly topology: Topology;
  readonly nodeOf: ((node: number) => number) | undefined;
}

/** All node numbers here are BookSim's, until `nodeOf` has been applied. */
interface Scene extends TrafficContext {
  readonly nodeOf: (node: number) => number;
  readonly nodes: number;
  readonly parameters: readonly string[];
}

type Pattern = (scene: Scene) => void;

/** A destination, and its weight among those of one source. It may occur more than once. */
type Share = readonly [node: number, weight: number];

const POSITIVE = integer(1, LARGEST_INTEGER);

function evenly(nodes: readonly number[]): Share[] {
  return nodes.map((node) => [node, 1]);
}

/** Each source's flows add up to 1, and the configuration's rate scales them. */
function asFlows(scene: Scene, sharesOf: (source: number) => readonly Share[]): void {
  const { booksim, draft, nodes, nodeOf } = scene;
  const flows: FlowRow[] = [];
  for (const source of indices(nodes)) {
    const shares = sharesOf(source);
    if (shares.length === 0 || shares.some(([node]) => node >= nodes)) {
      throw booksim.refuse('traffic', `does not fit a network of ${nodes} nodes.`);
    }
    const total = sum(shares.map(([, weight]) => weight));
    for (const [node, weight] of shares) {
      flows.push({ source: nodeOf(source), destination: nodeOf(node), rate: weight / total });
    }
    if (flows.length > MOST_ROWS) throw booksim.refuse('traffic', `needs over ${MOST_ROWS} flows.`);
  }
  draft.attachFlows(flows);
}

/** nocgen's pattern serves only if it pairs the same nodes, which depends on the topology. */
function permutation(scene: Scene, name: PatternName, partnerOf: (node: number) => number): void {
  const { draft, topology, nodes, nodeOf } = scene;
  const random = new Random(0);
  const { lacks, targets } = PATTERNS[name];
  const ours = lacks?.(topology) ? [] : targets({ topology, hotspots: undefined, random });
  const agrees = (node: number): boolean =>
    ours[nodeOf(node)]?.(random) === nodeOf(partnerOf(node));
  if (indices(nodes).every(agrees)) draft.set({ traffic: name });
  else asFlows(scene, (source) => [[partnerOf(source), 1]]);
}

/** `change` works on a node's number as a string of bits. */
function byBits(name: PatternName, change: (bits: string) => string, base = 2): Pattern {
  return (scene) => {
    const width = log2Ceiling(scene.nodes);
    if (2 ** width !== scene.nodes || width % Math.log2(base) !== 0) {
      throw scene.booksim.refuse('traffic', `needs a power of ${base} nodes, not ${scene.nodes}.`);
    }
    const bitsOf = (node: number): string => node.toString(2).padStart(width, '0');
    permutation(scene, name, (node) => Number.parseInt(change(bitsOf(node)), 2));
  };
}

function rotated(bits: string, places: number): string {
  return bits.slice(places) + bits.slice(0, places);
}

/** The pattern's parameters are k, n and xr, and default to those keys. */
function gridOf({ booksim, parameters }: Scene): { k: number; n: number; side: number } {
  const keys: Key[] = ['k', 'n', 'xr'];
  const [k, n, xr] = keys.map((key, index) =>
    index < parameters.length
      ? booksim.read('traffic', POSITIVE, parameters[index])
      : booksim.count(key, 1),
  );
  return { k, n, side: k * xr };
}

function byDigits(name: PatternName, step: (side: number) => number): Pattern {
  return (scene) => {
    const { n, side } = gridOf(scene);
    if (side ** n > scene.nodes || n > scene.nodes) {
      const problem = `takes k and n for a grid of ${side ** n} nodes, but there are ${scene.nodes}.`;
      throw scene.booksim.refuse('traffic', problem);
    }
    const address = indices(n).map((place) => ({ name: `d${place}`, radix: side }));
    const moved = (digit: number): number => (digit + step(side)) % side;
    permutation(scene, name, (node) => fromDigits(toDigits(node, address).map(moved), address));
  };
}

function nodesIn({ booksim, nodes }: Scene, list: string): number[] {
  const node = {
    ...integer(0, nodes - 1),
    expected: `nodes from 0 to ${nodes - 1} in its brackets`,
  };
  return itemsOf(list).map((item) => booksim.read('traffic', node, item));
}

/** `name({1,2})` looks like a list of nodes, but is a list of parameters. */
function reportLoneNode({ booksim, parameters }: Scene): void {
  const [first, ...others] = parameters;
  if (others.length === 0 || first.startsWith('{')) return;
  const reason = `As in BookSim, only node ${first} counts. Several need two braces: ({{1,2}}).`;
  booksim.report('traffic', 'irrelevant', reason);
}

function hotspot(scene: Scene): void {
  const { booksim, draft, parameters, nodeOf } = scene;
  const [list = '-1', weights = '1'] = parameters;
  if (list === '-1') {
    booksim.approximated('traffic', 'The hot node is the middle one, and not a random one.');
    draft.set({ traffic: 'hotspot', 'hotspot-share': 1 });
    return;
  }
  reportLoneNode(scene);
  const given = itemsOf(weights).map((weight) => booksim.read('traffic', POSITIVE, weight));
  const shares = nodesIn(scene, list).map((node, index): Share => [node, itemAt(given, index)]);
  if (shares.some(([, weight]) => weight !== given[0])) {
    asFlows(scene, () => shares);
  } else {
    const hotspots = shares.map(([node]) => nodeOf(node));
    draft.set({ traffic: 'hotspot', hotspots, 'hotspot-share': 1 });
  }
}

function background(scene: Scene): void {
  const excluded = nodesIn(scene, scene.parameters[0] ?? '');
  reportLoneNode(scene);
  const shares = evenly(indices(scene.nodes).filter((node) => !excluded.includes(node)));
  asFlows(scene, () => shares);
}

/** Half of the packets stay within one step of their source, in rows of 8, and half go anywhere. */
function taper64(scene: Scene): void {
  const { booksim, nodes } = scene;
  if (nodes !== 64) throw booksim.refuse('traffic', `needs 64 nodes, not ${nodes}.`);
  const steps = [-9, -8, -7, -1, 0, 1, 7, 8, 9];
  asFlows(scene, (source) => [
    ...steps.map((step): Share => [(source + step + nodes) % nodes, nodes / steps.length]),
    ...evenly(indices(nodes)),
  ]);
}

/** Each group of a dragonfly sends to the next. */
function badDragon(scene: Scene): void {
  const { nodes } = scene;
  const group = Math.min(2 * gridOf(scene).k ** 2, nodes);
  asFlows(scene, (source) => {
    const next = (Math.floor(source / group) + 1) * group;
    return evenly(indices(group).map((member) => (next + member) % nodes));
  });
}

/** Each row sends to the column of its own number. */
function badYarc(scene: Scene): void {
  const side = Math.min(gridOf(scene).side, scene.nodes);
  asFlows(scene, (source) =>
    evenly(indices(side).map((row) => row * side + Math.floor(source / side))),
  );
}

const TABLE: Readonly<Record<string, Pattern>> = {
  uniform: ({ draft }) => draft.set({ traffic: 'uniform' }),
  bitcomp: byBits('bit-complement', (bits) => [...bits].map((bit) => 1 - Number(bit)).join('')),
  bitrev: byBits('bit-reverse', (bits) => [...bits].reverse().join('')),
  shuffle: byBits('shuffle', (bits) => rotated(bits, 1)),
  transpose: byBits('transpose', (bits) => rotated(bits, bits.length / 2), 4),
  tornado: byDigits('tornado', (side) => Math.ceil(side / 2) - 1),
  neighbor: byDigits('neighbour', () => 1),
  randperm({ booksim, draft }) {
    booksim.approximated('traffic', "The permutation is one of nocgen's, which --seed chooses.");
    draft.set({ traffic: 'random-permutation' });
  },
  hotspot,
  background,
  diagonal: (scene) =>
    asFlows(scene, (source) => [
      [source, 2],
      [(source + 1) % scene.nodes, 1],
    ]),
  asymmetric(scene) {
    const half = Math.floor(scene.nodes / 2);
    asFlows(scene, (source) => (half ? evenly([source % half, (source % half) + half]) : []));
  },
  taper64,
  bad_dragon: badDragon,
  badperm_yarc: badYarc,
};

export function importPattern(context: TrafficContext, value: string): void {
  const { booksim, topology, nodeOf = (node) => node } = context;
  const { name, parameters } = callOf(value);
  const pattern = booksim.lookUp('traffic', TABLE, name);
  pattern({ ...context, nodeOf, nodes: topology.nodes.length, parameters });
}
