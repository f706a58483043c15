// A verdict in words.
import { counted } from '../../design/text.ts';
import { routerName, type Topology } from '../../design/topologies/topology.ts';
import { oneClassOf, type RoutedTopology } from '../channels.ts';
import type { Basis, Verdict, WitnessChannel } from './verdict.ts';

const REASONS: Readonly<Record<Basis, string>> = {
  'dependency-graph': 'its channel dependency graph has no cycle',
  'escape-channels': 'every packet can wait for an escape channel, and those close no cycle',
  'waiting-graph': 'every packet has a channel to wait for, in a waiting graph with no cycle',
  'false-cycles': 'every cycle of its channel waiting graph is false',
  'buffer-graph': "its routers' central buffers depend on one another in no cycle",
  'central-buffers': "its routers' central buffers depend on one another in a cycle",
  'dead-end': 'some packets can never be delivered',
  'true-cycle': 'packets can wait for one another in a cycle',
  'shared-buffers': 'its dependency graph has a cycle, and packets may queue in one VC',
  'no-approach': 'packets could wait in a cycle, but no way was found for them to get there',
  budget: 'its dependency graph has a cycle, and the search ran out of budget',
};

const CLAIMS = {
  free: 'cannot deadlock',
  deadlock: 'can deadlock',
  unknown: 'is not proved free of deadlock',
} as const;

/** Completes "the network ...". */
export function claim({ verdict, basis }: Verdict): string {
  return `${CLAIMS[verdict]}: ${REASONS[basis]}`;
}

const MOST_PAIRS = 6;

/** A sentence, if dead links drain the frames of some pairs. */
export function lossWarnings({ lostPairs, lost }: Verdict): string[] {
  if (lostPairs === 0) return [];
  const pairs = lost.slice(0, MOST_PAIRS).map((pair) => `${pair.source} to ${pair.destination}`);
  const more = lostPairs > MOST_PAIRS ? `, and ${lostPairs - MOST_PAIRS} more` : '';
  return [
    `Dead links can drain the frames of ${counted(lostPairs, 'pair')} of nodes: ${pairs.join(', ')}${more}.`,
  ];
}

/** For a design's guarantees. */
export function promises(verdict: Verdict): string[] {
  const safety =
    verdict.verdict === 'free'
      ? `The network ${claim(verdict)}.`
      : `WARNING: the network ${claim(verdict)}. What follows holds only until it does.`;
  const warnings = [
    ...(verdict.livelock ? [verdict.livelock.message] : []),
    ...lossWarnings(verdict),
  ];
  return [safety, ...warnings.map((warning) => `WARNING: ${warning}`)];
}

const MOST_LINES = 24;

function witnessLines(topology: Topology, witness: readonly WitnessChannel[]): string[] {
  const links = witness.map(({ from, to, port, vc }) => {
    return `${routerName(topology, from)} -> ${routerName(topology, to)}  ${port}, VC ${vc}`;
  });
  const width = links.reduce((widest, link) => Math.max(widest, link.length), 0);
  const lines = witness.map(({ packet, destination }, index) => {
    if (packet === undefined) return links[index];
    const continues = witness[index + 1]?.packet === packet;
    const next = index + 1 < witness.length ? 'next' : 'first';
    const then = continues ? 'also holds the next' : `waits for the ${next}`;
    return `${links[index].padEnd(width)}  held by a packet for node ${destination}, which ${then}`;
  });
  if (lines.length <= MOST_LINES) return lines;
  const skipped = `... ${lines.length - MOST_LINES + 1} more ...`;
  return [...lines.slice(0, MOST_LINES - 2), skipped, ...lines.slice(-1)];
}

function cure(network: RoutedTopology, { basis }: Verdict): string {
  const { router, copies } = oneClassOf(network);
  const { name, minVcs } = router.routing;
  const needed = copies * minVcs;
  if (router.vcs < minVcs) return `${name} routing needs ${needed} VCs here: use --vcs ${needed}.`;
  if (basis === 'shared-buffers') return 'A proof by escape channels needs drainVcs: true.';
  if (basis === 'central-buffers') {
    return 'Central buffers need negative-hop routing, and no ring of odd length. Or choose another --pipeline.';
  }
  if (basis === 'budget') return '`nocgen check --budget` can search further.';
  return 'Choose routing that cannot close this cycle; see `nocgen list routing`.';
}

/** What is wrong and what would mend it, line by line; nothing for a network that is free. */
export function evidence(network: RoutedTopology, verdict: Verdict): string[] {
  const { witness, deadEnd, packets = 0 } = verdict;
  if (deadEnd) return [deadEnd.message];
  if (!witness) return [];
  const others = packets - new Set(witness.map(({ packet }) => packet)).size;
  return [
    ...witnessLines(network.topology, witness).map((line) => `  ${line}`),
    ...(others > 0
      ? [`  Their other ways out are held by ${counted(others, 'more packet')}.`]
      : []),
    cure(network, verdict),
  ];
}
