// What faults ask of a network. See docs/faults.md.

import { ROUTING_NAME } from './blocks/routing-name.ts';
import type { OptionReader } from './options/reader.ts';
import { PIPELINE } from './pipeline.ts';
import type { RouterSpec } from './router.ts';
import { FAULTS } from './topologies/faults.ts';
import { liveNodes } from './topologies/graph.ts';
import type { Topology } from './topologies/topology.ts';

/** Bits of each router's count in the output `dropped`. */
export const DROP_COUNT_WIDTH = 16;

interface Network {
  readonly topology: Topology;
  readonly router: Pick<RouterSpec, 'routing'>;
}

/** Some link is dead or may die, so the network has guards and the output `dropped`. */
export function hasGuards({ topology, router }: Network): boolean {
  return topology.deadLinks !== undefined || router.routing.control.kind === 'faults';
}

export function admitsAllPairs({ topology, router }: Network): boolean {
  const { admits } = router.routing;
  const nodes = liveNodes(topology);
  return !admits || nodes.every((source) => nodes.every((node) => admits(source, node)));
}

export function requireGuardable(
  options: OptionReader,
  topology: Topology,
  router: RouterSpec,
): void {
  if (!hasGuards({ topology, router })) return;
  const { routing, pipeline, plan } = router;
  if (routing.control.kind === 'beads' || routing.circuit.startsWith('lbdr')) {
    const advice = 'Use --missing for its corners, or --routing up-down';
    throw options.refuse(FAULTS, `does not suit ${routing.name} routing. ${advice}.`);
  }
  // The wires that tell of congestion may fall silent at any time.
  if (!plan.wires?.length || router.congestion) return;
  const problem = `does not suit the ${pipeline} pipeline: nothing drives its wires on a dead link`;
  const asking = topology.deadLinks ? FAULTS : ROUTING_NAME;
  throw options.refuse(asking, `${problem}. Try --pipeline ${PIPELINE.default}.`);
}

export function faultGuarantees(network: Network): string[] {
  const draining =
    'A frame that meets a dead link and has no other way is drained whole, jams no other, and is ' +
    "counted in its router's part of dropped.";
  const refusing = 'So is a frame outside the flows that the routes were made for.';
  return [
    ...(network.router.routing.admits ? [refusing] : []),
    ...(hasGuards(network) ? [draining] : []),
  ];
}
