// A manager's adapter: one module for its writes and one for its reads. See docs/axi-adapters.md.
import type { AxiDesign } from '../../design/axi/design.ts';
import type { NetworkName } from '../../design/axi/networks.ts';
import {
  BURST,
  type Channel,
  carriedFields,
  DECERR,
  fieldsOf,
  type PortShape,
} from '../../design/axi/signals.ts';
import { log2Ceiling } from '../../design/numbers.ts';
import {
  add,
  and,
  constant,
  defineModule,
  equal,
  HIGH,
  type Io,
  instance,
  type Module,
  mux,
  named,
  not,
  or,
  register,
  type Signal,
  when,
  wire,
  zeros,
} from '../../hdl/index.ts';
import { queue } from '../buffers/queue.ts';
import { addressMap } from './address-map.ts';
import { Lanes } from './lanes.ts';
import { openTable } from './open-table.ts';
import { noneOf, phase } from './phases.ts';
import { type Incoming, receive, type Signals, send } from './pins.ts';
import { packed, streamFields, streamPrefix, unpacked } from './transport.ts';

/** The transaction that waits its turn. */
interface Held {
  readonly isFull: Signal;
  /** All of AXI4's, even for a Lite port. */
  readonly fields: Signals;
  readonly target: Signal;
  readonly mayStart: Signal;
  /** It is unmapped, and every earlier one has been answered. */
  readonly isRefused: Signal;
}

interface Events {
  readonly starts: Signal;
  /** Its DECERR has been taken. */
  readonly dropped: Signal;
  readonly ends: Signal;
  readonly endedId: Signal;
}

/** What a Lite transaction is in AXI4. */
function impliedFields(design: AxiDesign, port: PortShape): Signals {
  const values: Record<string, number> = {
    size: log2Ceiling(port.dataWidth / 8),
    burst: BURST.incr,
  };
  const fields = carriedFields(design, 'ar');
  return Object.fromEntries(
    fields.map(({ name, width }) => [name, constant(values[name] ?? 0, width)]),
  );
}

function hold(design: AxiDesign, port: PortShape, address: Incoming, events: Events): Held {
  const { starts, dropped, ends, endedId } = events;
  const full = phase('holding', 'a transaction waits its turn');
  full.runs(and(address.valid, address.ready), or(starts, dropped));
  const kept = (name: string, value: Signal): Signal => {
    const copy = register(`held_${name}`, value.width);
    copy.next(value, address.ready);
    return copy;
  };
  const own = Object.entries(address.payload).map(([name, value]) => [name, kept(name, value)]);
  const fields: Signals = { ...impliedFields(design, port), ...Object.fromEntries(own) };
  const map = instance('map', addressMap(design), { address: address.payload.addr });
  const [mapped, target] = ['mapped', 'target'].map((name) => kept(name, map.output(name)));
  const pins = { id: fields.id, target, starts, ended_id: endedId, ends };
  const open = instance('open', openTable(design), pins);
  return {
    isFull: full.isOn,
    fields,
    target,
    mayStart: named('may_start', and(full.isOn, mapped, open.output('may_start'))),
    isRefused: named('is_refused', and(full.isOn, not(mapped), open.output('is_empty'))),
  };
}

function receiveAnswers(io: Io, design: AxiDesign, network: NetworkName): Incoming {
  const data = streamFields(design, network, 'id').filter(({ name }) => name === 'data');
  return receive(io, streamPrefix(network), data);
}

/** Joins the network's answers and the adapter's own DECERR, which never come at once. */
function answerWith(
  design: AxiDesign,
  port: PortShape,
  channel: Channel,
  answers: readonly [fromNetwork: Signals, refuses: Signal, refusal: Signals],
): Signals {
  const [fromNetwork, refuses, refusal] = answers;
  const either = (name: string): Signal =>
    name in refusal ? or(fromNetwork[name], when(refuses, refusal[name])) : fromNetwork[name];
  return Object.fromEntries(
    fieldsOf(design, port, channel).map(({ name }) => [name, either(name)]),
  );
}

const kindOf = ({ isLite }: PortShape): string => (isLite ? 'lite_manager' : 'manager');

const WRITES = `Sends each write as a frame: AW, and then its W beats. A write to no subordinate has \
its data dropped, and is answered here.`;

export function managerWrites(design: AxiDesign, port: PortShape): Module {
  const lanes = new Lanes(design, port);
  return defineModule(`${kindOf(port)}_writes`, WRITES, (io) => {
    const aw = receive(io, 'aw', fieldsOf(design, port, 'aw'));
    const w = receive(io, 'w', fieldsOf(design, port, 'w'));
    const answer = receiveAnswers(io, design, 'write_answer');
    const b = unpacked(design, 'b', answer.payload.data);

    const [starts, dropped] = [wire('starts', 1), wire('dropped', 1)];
    const ends = and(answer.valid, answer.ready);
    const held = hold(design, port, aw, { starts, dropped, ends, endedId: b.id });
    aw.ready.drive(not(held.isFull));

    const sending = phase('sending', 'W goes to the network');
    const draining = phase('draining', 'W is dropped');
    const refusing = phase('refusing', 'B offers DECERR');
    const idle = named('idle', noneOf(sending, draining, refusing));
    const last = w.payload.last ?? HIGH;
    const dataEnds = named('data_ends', and(w.valid, w.ready, last));
    sending.runs(starts, dataEnds);
    draining.runs(and(idle, held.isRefused), dataEnds);
    refusing.runs(and(draining.isOn, dataEnds), dropped);

    const lane = register('lane', Math.max(1, lanes.indexBits));
    lane.next(lanes.of(held.fields.addr), idle);
    const beat = { data: lanes.fill(w.payload.data), strb: lanes.put(lane, w.payload.strb) };
    // The header waits for the first beat, so that a write without data yet holds no path.
    const offersHeader = named('offers_header', and(idle, held.mayStart, w.valid));
    const offered = or(offersHeader, and(sending.isOn, w.valid));
    const hasRoom = send(io, streamPrefix('write'), offered, {
      data: mux(
        sending.isOn,
        packed(design, 'write', 'w', beat),
        packed(design, 'write', 'aw', held.fields),
      ),
      dest: held.target,
      last: and(sending.isOn, last),
    });
    starts.drive(and(offersHeader, hasRoom));
    w.ready.drive(or(and(sending.isOn, hasRoom), draining.isOn));

    const refusal = { id: held.fields.id, resp: constant(DECERR, 2) };
    const response = answerWith(design, port, 'b', [b, refusing.isOn, refusal]);
    const isTaken = send(io, 'b', or(answer.valid, refusing.isOn), response);
    answer.ready.drive(isTaken);
    dropped.drive(and(refusing.isOn, isTaken));
  });
}

/** The lane of the oldest read under way. A Lite port has one ID, so its answers keep their order. */
function laneOfAnswer(design: AxiDesign, lane: Signal, { starts, ends }: Events): Signal {
  const reads = queue('lanes_', { depth: design.outstanding, push: starts, pop: ends });
  return named('lane', reads.store('slot', lane)(reads.readPointer, reads.nonZero));
}

const READS = 'Sends each read as one beat. A read of no subordinate is answered here.';

export function managerReads(design: AxiDesign, port: PortShape): Module {
  const lanes = new Lanes(design, port);
  return defineModule(`${kindOf(port)}_reads`, READS, (io) => {
    const ar = receive(io, 'ar', fieldsOf(design, port, 'ar'));
    const answer = receiveAnswers(io, design, 'read_answer');
    const r = unpacked(design, 'r', answer.payload.data);

    const [starts, dropped] = [wire('starts', 1), wire('dropped', 1)];
    const ends = named('ends', and(answer.valid, answer.ready, r.last));
    const events = { starts, dropped, ends, endedId: r.id };
    const held = hold(design, port, ar, events);
    const request = {
      data: packed(design, 'read', 'ar', held.fields),
      dest: held.target,
      last: HIGH,
    };
    starts.drive(and(held.mayStart, send(io, streamPrefix('read'), held.mayStart, request)));
    ar.ready.drive(or(not(held.isFull), starts));

    const refused = register('refused', 8, { reset: 0, note: 'beats of DECERR taken so far' });
    const last = port.isLite ? HIGH : named('is_last', equal(refused, held.fields.len));
    refused.next(mux(last, zeros(8), add(refused, 1)), and(held.isRefused, answer.ready));
    dropped.drive(and(held.isRefused, answer.ready, last));

    const data = lanes.pick(laneOfAnswer(design, lanes.of(held.fields.addr), events), r.data);
    const refusal = { id: held.fields.id, resp: constant(DECERR, 2), last };
    const response = answerWith(design, port, 'r', [{ ...r, data }, held.isRefused, refusal]);
    answer.ready.drive(send(io, 'r', or(answer.valid, held.isRefused), response));
  });
}
