import type { NetworkDesign } from '../design/blocks/network.ts';
import { liveNodes } from '../design/topologies/graph.ts';
import {
  concat,
  constant,
  defineModule,
  type Instance,
  instance,
  type Module,
  type Signal,
  split,
  zeros,
} from '../hdl/index.ts';
import { ejector } from './endpoints/ejector.ts';
import { injector } from './endpoints/injector.ts';
import { Fabric } from './fabric.ts';
import { controlOf } from './routing/control/index.ts';

const DESCRIPTION =
  'Each AXI4-Stream signal is a vector of all endpoints, with endpoint 0 in the low bits.';

export function networkModule(design: NetworkDesign): Module {
  const { topology, router, addressWidth } = design;
  const { nodes } = topology;
  return defineModule('network', DESCRIPTION, (io) => {
    const perEndpoint = (name: string, width: number, note?: string): Signal[] =>
      split(io.input(name, nodes.length * width, note), width);
    const tdata = perEndpoint('s_axis_tdata', router.dataWidth);
    const tvalid = perEndpoint('s_axis_tvalid', 1);
    const tlast = perEndpoint('s_axis_tlast', 1);
    const tdest = perEndpoint('s_axis_tdest', addressWidth, 'the node to deliver to');
    const tready = perEndpoint('m_axis_tready', 1);

    const control = controlOf(router.routing).inNetwork(io, design);

    const fabric = new Fabric(design);
    const injectorModule = injector(design);
    const ejectorModule = ejector(design, router.ports[nodes[0].port].credits);
    const injectors = new Map<number, Instance>();
    const ejectors = new Map<number, Instance>();
    for (const node of liveNodes(topology)) {
      const terminal = nodes[node];
      const { valid, flit, credit } = fabric.outputs(terminal);
      const sender = instance(`injector${node}`, injectorModule, {
        node: constant(node, addressWidth),
        tvalid: tvalid[node],
        tdata: tdata[node],
        tdest: tdest[node],
        tlast: tlast[node],
        credit,
      });
      const receiver = instance(`ejector${node}`, ejectorModule, {
        valid,
        flit,
        tready: tready[node],
      });
      fabric.drive(terminal, {
        valid: sender.output('valid'),
        flit: sender.output('flit'),
        credit: receiver.output('credit'),
      });
      injectors.set(node, sender);
      ejectors.set(node, receiver);
    }
    const routers = fabric.placeRouters(control);

    const gather = (from: ReadonlyMap<number, Instance>, port: string): Signal => {
      const [live] = from.values();
      const dead = zeros(live.output(port).width);
      return concat(nodes.map((_, node) => from.get(node)?.output(port) ?? dead));
    };
    io.output('s_axis_tready', gather(injectors, 'tready'));
    io.output('m_axis_tdata', gather(ejectors, 'tdata'));
    io.output('m_axis_tvalid', gather(ejectors, 'tvalid'));
    io.output('m_axis_tlast', gather(ejectors, 'tlast'));
    io.output('m_axis_tid', gather(ejectors, 'tid'), 'the node that sent the frame');
    io.output('bad_dest', gather(injectors, 'bad_dest'), 'a frame for no node was swallowed');
    control.finish?.(routers);
  });
}
