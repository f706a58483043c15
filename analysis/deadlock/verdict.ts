// Whether a network can deadlock, by the cheapest argument that settles it. docs/deadlock.md gives
// the arguments, and what they assume of the router.

import { LIMITS } from '../../design/limits.ts';
import { oneClassOf, type RoutedTopology } from '../channels.ts';
import type { Pair } from '../losses.ts';
import { RouteGraph } from '../route-graph.ts';
import { bufferCycle } from './buffers.ts';
import { Draining } from './draining.ts';
import { canForm, cycleOf, type Knot, shortKnot } from './knot.ts';
import { searchKnot } from './knot-search.ts';
import { Packets } from './packets.ts';
import { survey, type Trouble } from './survey.ts';

const VERDICTS = {
  'dependency-graph': 'free',
  'buffer-graph': 'free',
  'escape-channels': 'free',
  'waiting-graph': 'free',
  'false-cycles': 'free',
  'dead-end': 'deadlock',
  'true-cycle': 'deadlock',
  'shared-buffers': 'unknown',
  'central-buffers': 'unknown',
  'no-approach': 'unknown',
  budget: 'unknown',
} as const;

/** Why the verdict is what it is. */
export type Basis = keyof typeof VERDICTS;

/** One channel of a cycle. Each leads to the next, and the last to the first. */
export interface WitnessChannel {
  readonly from: number;
  readonly to: number;
  readonly port: string;
  readonly vc: number;
  /** In a deadlock: which of its packets holds the channel, and the node that it is for. */
  readonly packet?: number;
  readonly destination?: number;
}

interface Argument {
  readonly basis: Basis;
  readonly witness: readonly WitnessChannel[] | null;
  /** The packets of the deadlock, those on the witness included. */
  readonly packets?: number;
}

export interface Verdict extends Argument {
  readonly verdict: (typeof VERDICTS)[Basis];
  /** Every packet between live nodes can be delivered, wherever it has got to. */
  readonly connected: boolean;
  /** Ordered pairs of live nodes whose frames a dead link may drain, and the first of them. */
  readonly lostPairs: number;
  readonly lost: readonly Pair[];
  /** The share of frames that no dead link drains, if heads split evenly among their ways. */
  readonly delivered: number;
  readonly channels: number;
  readonly dependencies: number;
  readonly deadEnd: Trouble | null;
  readonly livelock: Trouble | null;
}

/** A move of the search takes about as long as this many stored steps. */
const SEARCH_COST = 10;

function described({ topology, router }: RoutedTopology, channel: number): WitnessChannel {
  const { from, to } = topology.links[Math.floor(channel / router.vcs)];
  const port = topology.ports[from.port].name;
  return { from: from.router, to: to.router, port, vc: channel % router.vcs };
}

/** Stores the routes to as many destinations as fit, spread over the network. */
function store(graph: RouteGraph, budget: number): { packets: Packets; complete: boolean } {
  const scattered = graph.destinations.toSorted((a, b) => reversedBits(a) - reversedBits(b));
  graph.clear();
  const complete = scattered.every((node) => graph.add(node).steps.length <= budget);
  return { packets: new Packets(graph), complete };
}

function reversedBits(node: number): number {
  let reversed = 0;
  for (let bit = 1; bit < LIMITS.nodes; bit <<= 1) reversed = 2 * reversed + (node & bit ? 1 : 0);
  return reversed;
}

/** Escape channels are a fixed set: no packet borrows a channel that others wait for. */
function marksEscapes({ steps, channels }: RouteGraph): boolean {
  const used = [new Int32Array(channels.links), new Int32Array(channels.links)];
  for (let step = 0; step < steps.length; step++) {
    used[steps.waited[step]][steps.link[step]] |= steps.vcs[step];
  }
  const [borrowed, waited] = used;
  return borrowed.some((vcs) => vcs !== 0) && borrowed.every((vcs, link) => !(vcs & waited[link]));
}

/** For a network whose dependency graph has a cycle. */
function examine(
  network: RoutedTopology,
  graph: RouteGraph,
  cycle: readonly WitnessChannel[],
  budget: number,
): Argument {
  const { drainVcs } = network.router.routing;
  const { packets, complete } = store(graph, budget);
  const free = (basis: Basis): Argument => ({ basis, witness: null });
  const knotted = (basis: Basis, knot: Knot): Argument => {
    const witness = cycleOf(knot).map(({ holding, worm }) => {
      const destination = graph.states.destination[holding.state];
      return { ...described(network, holding.channel), packet: worm, destination };
    });
    return { basis, witness, packets: knot.length };
  };

  const mayProve = drainVcs && complete;
  if (mayProve && marksEscapes(graph)) {
    const escapes = new Draining(packets, { markedOnly: true });
    if (escapes.suspects.length === 0) return free('escape-channels');
  }
  const draining = new Draining(packets);
  if (mayProve && draining.suspects.length === 0) return free('waiting-graph');

  const short = shortKnot(packets);
  if (short && canForm(packets, short)) return knotted('true-cycle', short);
  const finding = searchKnot(packets, draining, budget / SEARCH_COST);
  if (finding.kind === 'formed') return knotted('true-cycle', finding.knot);
  if (finding.kind === 'unformed') return knotted('no-approach', finding.knot);
  if (finding.kind === 'out-of-budget' || !complete) return { basis: 'budget', witness: cycle };
  return drainVcs ? free('false-cycles') : { basis: 'shared-buffers', witness: cycle };
}

export function judge(whole: RoutedTopology, budget: number = LIMITS.checkBudget): Verdict {
  const network = oneClassOf(whole);
  const graph = new RouteGraph(network);
  const { dependencies, losses, deadEnd, livelock } = survey(network, graph);
  const isPooled = whole.router.plan?.sharesBuffers === true;
  const cycle = isPooled ? bufferCycle(graph.channels, dependencies) : dependencies.cycle();
  const witness = cycle?.map((channel) => described(network, channel));
  const argue = (): Argument => {
    if (deadEnd) return { basis: 'dead-end', witness: witness ?? [] };
    if (!witness) return { basis: isPooled ? 'buffer-graph' : 'dependency-graph', witness: null };
    if (isPooled) return { basis: 'central-buffers', witness };
    return examine(network, graph, witness, budget);
  };
  const argument = argue();
  return {
    verdict: VERDICTS[argument.basis],
    connected: !deadEnd && losses.lostPairs === 0,
    lostPairs: losses.lostPairs,
    lost: losses.listed,
    delivered: losses.delivered,
    channels: network.copies * graph.channels.count,
    dependencies: network.copies * dependencies.count,
    ...argument,
    deadEnd: deadEnd ?? null,
    livelock: livelock ?? null,
  };
}

const verdicts = new WeakMap<RoutedTopology['router'], Verdict>();

/** With the default budget, and worked out once for each design. */
export function verdictOf(network: RoutedTopology): Verdict {
  const verdict = verdicts.get(network.router) ?? judge(network);
  verdicts.set(network.router, verdict);
  return verdict;
}
