import type { NetworkDesign } from '../../design/blocks/network.ts';
import { NetworkModel } from '../../model/network/network.ts';
import type { Bench } from '../bench.ts';
import { streamBench } from '../streams/bench.ts';

export const networkBench: Bench<NetworkDesign> = streamBench(
  ({ topology, router, ordered }) => ({
    senders: topology.nodes.length,
    receivers: topology.nodes.length,
    dataWidth: router.dataWidth,
    ordered,
    dead: new Set(topology.deadNodes),
  }),
  (design) => new NetworkModel(design),
);
