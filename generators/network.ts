import type { NetworkDesign } from '../design/blocks/network.ts';
import { hasGuards } from '../design/faults.ts';
import { indices } from '../design/numbers.ts';
import { payloadFields } from '../design/streams.ts';
import { liveNodes } from '../design/topologies/graph.ts';
import {
  concat,
  defineModule,
  type Io,
  LOW,
  type Module,
  type Signal,
  struct,
  zeros,
} from '../hdl/index.ts';
import { Crossing } from './crossing/crossing.ts';
import { crossedPassage, directPassage, type Passage } from './endpoints/crossed.ts';
import { NodePlacer, type StreamInputs, type StreamOutputs } from './endpoints/node.ts';
import { type StreamPorts, streamPorts } from './endpoints/stream-ports.ts';
import { Fabric } from './fabric.ts';
import { controlOf } from './routing/control/index.ts';

const VECTORS =
  'Each AXI4-Stream signal is a vector of all endpoints, with endpoint 0 in the low bits.';
const NAMED = 'Endpoint N sends on the ports sNN_axis_*, and receives on mNN_axis_*.';

/** Inside, `tdata` is the whole payload. */
function streamInputs(
  ports: StreamPorts,
  { streams, addressWidth }: NetworkDesign,
): StreamInputs[] {
  const payload = payloadFields(streams).map(({ name, width }) => ports.input('s', name, width));
  const tvalid = ports.input('s', 'tvalid', 1);
  const tlast = ports.input('s', 'tlast', 1);
  const tdest = ports.input('s', 'tdest', addressWidth, 'the node to deliver to');
  return ports.input('m', 'tready', 1).map((ready, at) => {
    const tdata = concat(payload.map((field) => field[at]));
    return { beat: { tvalid: tvalid[at], tdata, tdest: tdest[at], tlast: tlast[at] }, ready };
  });
}

function driveStreams(
  ports: StreamPorts,
  { streams }: NetworkDesign,
  outputs: readonly StreamOutputs[],
): void {
  const fields = payloadFields(streams);
  const beats = outputs.map(({ beat }) => ({ ...beat, ...struct(fields).unpack(beat.tdata) }));
  const drive = (name: string, note?: string): void =>
    ports.output(
      'm',
      name,
      beats.map((beat) => beat[name]),
      note,
    );
  ports.output(
    's',
    'tready',
    outputs.map(({ ready }) => ready),
  );
  for (const { name } of fields) drive(name);
  drive('tvalid');
  drive('tlast');
  drive('tid', 'the node that sent the frame');
}

function passagesOf(io: Io, design: NetworkDesign, inputs: readonly StreamInputs[]): Passage[] {
  const crossings = new Map(design.domains?.map((name) => [name, new Crossing(io, name)]));
  return inputs.map((pins, endpoint) => {
    const crossing = crossings.get(design.endpointClocks.get(endpoint) ?? '');
    return crossing ? crossedPassage(crossing, endpoint, pins) : directPassage(pins);
  });
}

function deadOutputs({ router, addressWidth }: NetworkDesign): StreamOutputs {
  const beat = {
    tvalid: LOW,
    tdata: zeros(router.dataWidth),
    tlast: LOW,
    tid: zeros(addressWidth),
  };
  return { beat, ready: LOW };
}

export function networkModule(design: NetworkDesign): Module {
  const { topology, router } = design;
  const { nodes } = topology;
  return defineModule('network', design.streams.namedPorts ? NAMED : VECTORS, (io) => {
    const ports = streamPorts(io, design);
    const passages = passagesOf(io, design, streamInputs(ports, design));
    const control = controlOf(router.routing).inNetwork(io, design);

    const fabric = new Fabric(design, control);
    const placer = new NodePlacer(design);
    const outputs = passages.map(() => deadOutputs(design));
    const badDest = passages.map((): Signal => LOW);
    for (const node of liveNodes(topology)) {
      const endpoints = indices(router.classes.count).map((index) => index * nodes.length + node);
      const inputs = endpoints.map((at) => passages[at].inputs);
      const placed = placer.place(node, inputs, fabric.outputs(nodes[node]));
      fabric.drive(nodes[node], placed.toRouter);
      for (const [index, at] of endpoints.entries()) {
        outputs[at] = passages[at].outputs(placed.streams[index]);
        badDest[at] = placed.badDest[index];
      }
    }
    const routers = fabric.placeRouters(control);

    driveStreams(ports, design, outputs);
    io.output('bad_dest', concat(badDest), 'a frame for no node was swallowed');
    if (hasGuards(design)) {
      io.output('dropped', fabric.guards.counts(), 'for each router, a count of drained frames');
    }
    control.finish?.(routers);
  });
}
