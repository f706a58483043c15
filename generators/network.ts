import type { NetworkDesign } from '../design/blocks/network.ts';
import { hasGuards } from '../design/faults.ts';
import { indices } from '../design/numbers.ts';
import { liveNodes } from '../design/topologies/graph.ts';
import { concat, defineModule, type Module, type Signal, split, zeros } from '../hdl/index.ts';
import { NodePlacer, type PlacedNode } from './endpoints/node.ts';
import { Fabric } from './fabric.ts';
import { controlOf } from './routing/control/index.ts';

const DESCRIPTION =
  'Each AXI4-Stream signal is a vector of all endpoints, with endpoint 0 in the low bits.';

export function networkModule(design: NetworkDesign): Module {
  const { topology, router, addressWidth } = design;
  const { nodes } = topology;
  const classes = indices(router.classes.count);
  return defineModule('network', DESCRIPTION, (io) => {
    const perEndpoint = (name: string, width: number, note?: string): Signal[] =>
      split(io.input(name, classes.length * nodes.length * width, note), width);
    const tdata = perEndpoint('s_axis_tdata', router.dataWidth);
    const tvalid = perEndpoint('s_axis_tvalid', 1);
    const tlast = perEndpoint('s_axis_tlast', 1);
    const tdest = perEndpoint('s_axis_tdest', addressWidth, 'the node to deliver to');
    const tready = perEndpoint('m_axis_tready', 1);

    const control = controlOf(router.routing).inNetwork(io, design);

    const fabric = new Fabric(design, control);
    const placer = new NodePlacer(design);
    const placed = new Map<number, PlacedNode>();
    for (const node of liveNodes(topology)) {
      const streams = classes.map((index) => {
        const at = index * nodes.length + node;
        const beat = { tvalid: tvalid[at], tdata: tdata[at], tdest: tdest[at], tlast: tlast[at] };
        return { beat, ready: tready[at] };
      });
      const endpoints = placer.place(node, streams, fabric.outputs(nodes[node]));
      fabric.drive(nodes[node], endpoints.toRouter);
      placed.set(node, endpoints);
    }
    const routers = fabric.placeRouters(control);

    const gather = (side: 'injectors' | 'ejectors', port: string): Signal => {
      const [live] = placed.values();
      const dead = zeros(live[side][0].output(port).width);
      const ofClass = (index: number): Signal[] =>
        nodes.map((_, node) => placed.get(node)?.[side][index].output(port) ?? dead);
      return concat(classes.flatMap(ofClass));
    };
    io.output('s_axis_tready', gather('injectors', 'tready'));
    io.output('m_axis_tdata', gather('ejectors', 'tdata'));
    io.output('m_axis_tvalid', gather('ejectors', 'tvalid'));
    io.output('m_axis_tlast', gather('ejectors', 'tlast'));
    io.output('m_axis_tid', gather('ejectors', 'tid'), 'the node that sent the frame');
    io.output('bad_dest', gather('injectors', 'bad_dest'), 'a frame for no node was swallowed');
    if (hasGuards(design)) {
      io.output('dropped', fabric.guards.counts(), 'for each router, a count of drained frames');
    }
    control.finish?.(routers);
  });
}
