import { optionsOf } from '../catalog/entry.ts';
import { PIPELINES } from '../catalog/pipelines.ts';
import { ALL_SELECTIONS } from '../catalog/selections.ts';
import { CLASS_PRIORITY, CLASSES, classGuarantees } from '../classes.ts';
import { faultGuarantees, requireGuardable } from '../faults.ts';
import { indexWidth } from '../numbers.ts';
import { type DefaultedOption, flag } from '../options/types.ts';
import { PIPELINE, ROUTER_OPTIONS } from '../pipeline.ts';
import { type RouterSpec, resolveRouter } from '../router.ts';
import { CONTROL_GUARANTEES } from '../routing/control.ts';
import {
  type EndpointClocks,
  payloadWidth,
  readEndpointClocks,
  readStreams,
  STREAM_OPTIONS,
  type Streams,
  streamGuarantees,
} from '../streams.ts';
import { counted } from '../text.ts';
import { LINK_STAGES, readLinkStages } from '../topologies/size.ts';
import type { Topology } from '../topologies/topology.ts';
import { arbiterCaveats } from './arbiter.ts';
import type { BlockDefinition, Described } from './block.ts';
import { buffering, timing } from './router.ts';
import { ORDERING } from './router-options.ts';
import { ROUTING_OPTIONS, readRoutedTopology, SELECTION } from './routing-options.ts';

export interface NetworkDesign extends Described {
  readonly block: 'network';
  readonly topology: Topology;
  readonly router: RouterSpec;
  readonly streams: Streams;
  readonly endpointClocks: EndpointClocks;
  /** Bits of `tdest` and `tid`. */
  readonly addressWidth: number;
  /** Whether frames of one sender and destination keep their order. */
  readonly ordered: boolean;
  /** It is built even if the deadlock check does not find it free. */
  readonly allowsDeadlock: boolean;
}

export const ALLOW_DEADLOCK: DefaultedOption<boolean> = {
  name: 'allow-deadlock',
  summary: 'Build the network even if it is not proved free of deadlock',
  type: flag,
  default: false,
};

function overtaking({ routing }: RouterSpec): string {
  return `with ${routing.name} routing, frames may overtake one another. --ordering any silences this.`;
}

function guarantees(topology: Topology, router: RouterSpec, ordered: boolean): string[] {
  const { maxPacketFlits } = router.plan;
  const length = maxPacketFlits ? `at most ${counted(maxPacketFlits, 'beat')}` : 'any length';
  return [
    `A frame has ${length}, may pause midway, and may be addressed to its own sender. ` +
      'The tdest of its first beat counts.',
    'It arrives once, whole, and never interleaved with another. A sink may stall for any time.',
    ordered
      ? 'Frames of one sender and destination keep their order.'
      : 'Frames may overtake one another, even those of one sender and destination.',
    'A frame for a node that does not exist is swallowed, and bad_dest is high for one cycle.',
    ...faultGuarantees({ topology, router }),
    ...classGuarantees(router.classes),
    ...CONTROL_GUARANTEES[router.routing.control.kind],
    'No output depends on an input in the same cycle.',
    timing(router),
    ...(router.plan.guarantees ?? []),
    ...arbiterCaveats(router.allocator),
  ];
}

export const networkBlock: BlockDefinition<NetworkDesign> = {
  summary: 'a network with AXI4-Stream endpoints',
  examples: {
    '--size 3x3': 'a 3x3 mesh',
    '--size 2x2 --vcs 4 --ordering any': 'a mesh that trades order for throughput',
  },
  options: [
    ...ROUTING_OPTIONS,
    LINK_STAGES,
    SELECTION,
    ...optionsOf(ALL_SELECTIONS),
    CLASSES,
    CLASS_PRIORITY,
    ALLOW_DEADLOCK,
    ...ROUTER_OPTIONS,
    ...STREAM_OPTIONS,
  ],
  resolve(options) {
    const usualRouting = PIPELINES[options.read(PIPELINE)].routing;
    const { topology: unstaged, plan } = readRoutedTopology(options, true, usualRouting);
    const topology = readLinkStages(options, unstaged);
    const classCount = options.read(CLASSES);
    // The router asks for its width, so that the options keep their order in the banner.
    const readOwnStreams = (): Streams => readStreams(options, topology.nodes.length * classCount);
    const readWidth = (): number => payloadWidth(readOwnStreams());
    const router = resolveRouter(options, topology, plan, classCount, readWidth);
    const streams = readOwnStreams();
    requireGuardable(options, topology, router);
    const { count, vcs } = router.classes;
    const endpointClocks = readEndpointClocks(options, topology, count);
    const classes = count > 1 ? `${count} classes, ` : '';
    const ordered = router.ordering === 'in-order' || (vcs === 1 && !router.routing.adaptive);
    return {
      block: 'network',
      title: `${topology.description} with ${router.routing.name} routing, ${classes}${buffering(router)}`,
      guarantees: [
        ...guarantees(topology, router, ordered),
        ...streamGuarantees(streams, endpointClocks),
      ],
      notes: ordered || options.has(ORDERING) ? [] : [overtaking(router)],
      topology,
      router,
      streams,
      endpointClocks,
      domains: [...new Set(endpointClocks.values())],
      addressWidth: indexWidth(topology.nodes.length),
      ordered,
      allowsDeadlock: options.read(ALLOW_DEADLOCK),
    };
  },
};
