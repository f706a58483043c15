// An anynet as a topology file, with BookSim's routes wherever they cannot deadlock.
import { verdictOf } from '../../../analysis/deadlock/verdict.ts';
import { InputError } from '../../../design/errors.ts';
import { LIMITS } from '../../../design/limits.ts';
import { indices } from '../../../design/numbers.ts';
import { readText } from '../../../design/read-text.ts';
import { TOPOLOGY_FILE } from '../../../design/topologies/custom.ts';
import { type Connection, irregular } from '../../../design/topologies/irregular.ts';
import { namedFile } from '../inputs.ts';
import { type Channel, type Listing, parseListing } from './anynet-listing.ts';
import { routingTable } from './anynet-routes.ts';
import type { Network, NetworkContext } from './network.ts';

const TABLE = 'routing-table';

function reportLatency(
  { booksim }: NetworkContext,
  setting: string,
  { latency, place }: Channel,
  reason: string,
): void {
  booksim.add({ outcome: 'unsupported', setting, value: String(latency), place, reason });
}

/** A link whose directions differ in latency becomes two one-way links. */
function connectionsOf(context: NetworkContext, { routers }: Listing): Connection[] {
  return routers.flatMap(({ channels }, from) =>
    [...channels.values()].flatMap((channel): Connection[] => {
      const { router: to, latency } = channel;
      const stages = context.stages + latency - 1;
      if (stages > LIMITS.linkStages) {
        const reason = `A link has at most ${LIMITS.linkStages} stages, which stand in.`;
        reportLatency(context, `latency from router ${from} to ${to}`, channel, reason);
      }
      const oneWay = routers[to].channels.get(from)?.latency !== latency;
      const connection = { from, to, oneWay, stages: Math.min(stages, LIMITS.linkStages) };
      return oneWay || from < to ? [connection] : [];
    }),
  );
}

function linkText({ from, to, oneWay, stages }: Connection): string {
  const extras = [...(oneWay ? ['one-way: true'] : []), ...(stages ? [`stages: ${stages}`] : [])];
  if (extras.length === 0) return `[${from}, ${to}]`;
  return `{ from: ${from}, to: ${to}, ${extras.join(', ')} }`;
}

function topologyText(context: NetworkContext, listing: Listing): string {
  const names = indices(listing.routers.length).map(String);
  const endpoints = listing.nodes.map(({ router }) => router);
  const connections = connectionsOf(context, listing);
  // Built only for its checks, whose errors then point at the user's own lines.
  const refuse = (router: number, problem: string): Error =>
    new InputError(`${listing.routers[router].place}: ${problem}`);
  irregular({ names, connections, endpoints, refuse });

  const links = connections.map((connection) => `\n  - ${linkText(connection)}`);
  return [
    'version: 1',
    `routers: [${names.join(', ')}]`,
    `endpoints: [${endpoints.join(', ')}]`,
    `links:${links.join('') || ' []'}\n`,
  ].join('\n');
}

function importRoutes(context: NetworkContext, listing: Listing): void {
  const { booksim, draft, allowsDeadlock } = context;
  if (listing.routers.length * listing.nodes.length > LIMITS.tableEntries) {
    const limit = `routers times nodes may be at most ${LIMITS.tableEntries}`;
    throw booksim.refuse('network_file', `is too large for routing by table: ${limit}.`);
  }
  draft.set({ routing: 'table' });
  draft.attach({ option: TABLE, suffix: 'routes.yaml', contents: routingTable(listing) });
  if (allowsDeadlock || verdictOf(draft.design()).verdict === 'free') return;

  draft.remove(TABLE);
  draft.set({ routing: 'up-down' });
  booksim.approximated(
    'routing_function',
    "BookSim's routes can deadlock on this network, so up-down replaces them, and some may be " +
      'longer. Importing with --allow-deadlock keeps them.',
  );
}

export function importAnynet(context: NetworkContext): Network {
  const file = namedFile(context.booksim, 'network_file', context.files);
  const listing = parseListing(readText(file), file);
  for (const [node, channel] of listing.nodes.entries()) {
    if (channel.latency === 1) continue;
    const reason = 'An endpoint is attached to its router directly, without stages.';
    reportLatency(context, `latency of node ${node}`, channel, reason);
  }
  const contents = topologyText(context, listing);
  context.draft.attach({ option: TOPOLOGY_FILE.name, suffix: 'topology.yaml', contents });
  importRoutes(context, listing);
  return { sources: [file] };
}
