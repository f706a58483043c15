// A subordinate's adapter, which turns frames back into AXI4. See docs/axi-adapters.md.
import type { AxiDesign } from '../../design/axi/design.ts';
import type { NetworkName } from '../../design/axi/networks.ts';
import { type Channel, fieldsOf, type PortShape } from '../../design/axi/signals.ts';
import {
  and,
  concat,
  constant,
  defineModule,
  equal,
  HIGH,
  type Io,
  type Module,
  mux,
  named,
  not,
  register,
  resize,
  type Signal,
  selectOneHot,
  slice,
  struct,
  when,
  zeros,
} from '../../hdl/index.ts';
import { phase } from './phases.ts';
import { type Incoming, receive, type Signals, send, whileValid } from './pins.ts';
import { packed, streamFields, streamPrefix, unpacked } from './transport.ts';

/** The adapter's AXI4 side, which is also the inner side of a Lite bridge. */
export function innerShape({ dataWidth, subordinateIdWidth }: AxiDesign): PortShape {
  return { isLite: false, dataWidth, idWidth: subordinateIdWidth };
}

/** The value that is paired with the key, where the key is one of those listed. */
function lookUp(key: Signal, pairs: readonly (readonly number[])[], width: number): Signal {
  if (pairs.every(([from, to]) => from === to)) return resize(key, width);
  return selectOneHot(
    pairs.map(([from]) => equal(key, from)),
    pairs.map(([, to]) => constant(to, width)),
  );
}

/** An AW or AR from a beat, with the sender's number above its ID. */
function requestIn(design: AxiDesign, channel: Channel, { valid, payload }: Incoming): Signals {
  const fields = unpacked(design, channel, payload.data);
  const numberWidth = design.subordinateIdWidth - design.idWidth;
  if (numberWidth === 0) return fields;
  const numbers = design.managers.map(({ node }, number) => [node, number]);
  const manager = named(
    `${channel}_manager`,
    when(valid, lookUp(payload.id, numbers, numberWidth)),
  );
  return { ...fields, id: concat([fields.id, manager]) };
}

function receiveRequests(io: Io, design: AxiDesign, network: NetworkName): Incoming {
  return receive(io, streamPrefix(network), streamFields(design, network, 'id'));
}

function forwardWrites(io: Io, design: AxiDesign): void {
  const frame = receiveRequests(io, design, 'write');
  const addressing = phase('addressing', 'AW is on offer');
  const inBurst = phase('in_burst', "the network's beats are W");
  const takesHeader = named(
    'takes_header',
    and(frame.valid, not(inBurst.isOn), not(addressing.isOn)),
  );

  // AW has a register, so that W is on offer with it: a subordinate may wait for both.
  const layout = struct(fieldsOf(design, innerShape(design), 'aw'));
  const header = register('header', layout.width);
  header.next(layout.pack(requestIn(design, 'aw', frame)), not(addressing.isOn));
  const aw = whileValid(addressing.isOn, layout.unpack(header));
  addressing.runs(takesHeader, send(io, 'aw', addressing.isOn, aw));

  const beat = { ...unpacked(design, 'w', frame.payload.data), last: frame.payload.last };
  const takesBeat = send(io, 'w', and(inBurst.isOn, frame.valid), whileValid(inBurst.isOn, beat));
  inBurst.runs(takesHeader, and(frame.valid, takesBeat, beat.last));
  frame.ready.drive(mux(inBurst.isOn, takesBeat, not(addressing.isOn)));
}

function forwardReads(io: Io, design: AxiDesign): void {
  const frame = receiveRequests(io, design, 'read');
  frame.ready.drive(send(io, 'ar', frame.valid, requestIn(design, 'ar', frame)));
}

/** Each beat is a frame, so a subordinate that pauses, or turns to another ID, holds no path. */
function returnAnswers(io: Io, design: AxiDesign, channel: Channel, network: NetworkName): void {
  const { managers, idWidth, subordinateIdWidth, networks } = design;
  const { valid, payload, ready } = receive(
    io,
    channel,
    fieldsOf(design, innerShape(design), channel),
  );
  const manager =
    managers.length > 1 ? slice(payload.id, idWidth, subordinateIdWidth - idWidth) : zeros(1);
  const nodes = managers.map(({ node }, number) => [number, node]);
  const frame = {
    data: packed(design, network, channel, { ...payload, id: resize(payload.id, idWidth) }),
    dest: lookUp(manager, nodes, networks[network].addressWidth),
    last: HIGH,
  };
  ready.drive(send(io, streamPrefix(network), valid, frame));
}

const DESCRIPTION = `Offers the networks' frames as AXI4 requests, and sends each answer to the manager \
whose number is in the high bits of its ID.`;

export function subordinateAdapter(design: AxiDesign): Module {
  return defineModule('subordinate', DESCRIPTION, (io) => {
    forwardWrites(io, design);
    returnAnswers(io, design, 'b', 'write_answer');
    forwardReads(io, design);
    returnAnswers(io, design, 'r', 'read_answer');
  });
}
