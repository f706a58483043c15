// From AXI4 bursts to the single transfers of a Lite subordinate. See docs/axi-adapters.md.
// A burst's AW or AR is taken only at its end, so the bridge needs no copy of it.
import type { AxiDesign } from '../../design/axi/design.ts';
import type { Subordinate } from '../../design/axi/ports.ts';
import { type Channel, DECERR, fieldsOf } from '../../design/axi/signals.ts';
import {
  add,
  and,
  anyBit,
  constant,
  defineModule,
  equal,
  type Io,
  type Module,
  mux,
  named,
  not,
  or,
  register,
  resize,
  type Signal,
  when,
  wire,
} from '../../hdl/index.ts';
import { walk } from './burst-walk.ts';
import { Lanes } from './lanes.ts';
import { noneOf, phase } from './phases.ts';
import { type Incoming, receive, type Signals, send, whileValid } from './pins.ts';
import { innerShape } from './subordinate.ts';

/** Starts the names of the pins on the AXI4 side. */
export const BURST_SIDE = 'burst_';

function receiveBurst(io: Io, design: AxiDesign, channel: Channel): Incoming {
  return receive(io, BURST_SIDE + channel, fieldsOf(design, innerShape(design), channel));
}

/** A register that gathers values by OR: it takes `value` in when `adds`, and is zero after `clears`. */
function gathered(name: string, value: Signal, adds: Signal, clears: Signal): Signal {
  const soFar = register(name, value.width);
  soFar.next(when(not(clears), or(soFar, value)), or(adds, clears));
  return soFar;
}

const WRITES =
  'Makes one AXI4-Lite write at a time of a burst, and answers with the worst response.';

export function liteWrites(design: AxiDesign, port: Subordinate): Module {
  const lanes = new Lanes(design, port);
  return defineModule(`${port.name}_lite_writes`, WRITES, (io) => {
    const aw = receiveBurst(io, design, 'aw');
    const w = receiveBurst(io, design, 'w');
    const transferring = phase('transferring', "the burst's transfers are being made");
    const answering = phase('answering', 'B is on offer');
    const idle = named('idle', noneOf(transferring, answering));
    const done = wire('done', 1, 'the transfer is over');
    const { address, lane, endsBeat, isPart, isStray } = walk(design, port, aw.payload, {
      idle,
      done,
    });

    const strb = named('strobes', lanes.pick(lane, w.payload.strb));
    const hasBeat = named('has_beat', and(transferring.isOn, w.valid));
    // Many peripherals ignore strobes, so a neighbour of the word that is meant must not be written.
    const isBlank = named('is_blank', and(isPart, not(anyBit(strb))));
    const isMade = named('is_made', and(hasBeat, not(isBlank), not(isStray)));
    const offerOnce = (channel: Channel, payload: Signals): void => {
      const sent = register(`${channel}_sent`, 1, { reset: 0 });
      const valid = named(`${channel}valid`, and(isMade, not(sent)));
      const ready = send(io, channel, valid, whileValid(valid, payload));
      sent.next(and(or(sent, and(valid, ready)), not(done)));
    };
    offerOnce('aw', { addr: address, prot: aw.payload.prot });
    offerOnce('w', { data: lanes.pick(lane, w.payload.data), strb });
    const b = receive(io, 'b', fieldsOf(design, port, 'b'));
    b.ready.drive(transferring.isOn);
    done.drive(and(hasBeat, or(not(isMade), b.valid)));
    w.ready.drive(and(done, endsBeat));

    const response = mux(isMade, b.payload.resp, when(not(isBlank), constant(DECERR, 2)));
    const answer = { id: aw.payload.id, resp: gathered('worst', response, done, idle) };
    aw.ready.drive(and(answering.isOn, send(io, `${BURST_SIDE}b`, answering.isOn, answer)));
    const burstEnds = named('burst_ends', and(w.ready, w.payload.last));
    transferring.runs(and(idle, aw.valid), burstEnds);
    answering.runs(burstEnds, aw.ready);
  });
}

const READS =
  'Makes one AXI4-Lite read at a time of a burst, and gathers their data into its beats.';

export function liteReads(design: AxiDesign, port: Subordinate): Module {
  const lanes = new Lanes(design, port);
  return defineModule(`${port.name}_lite_reads`, READS, (io) => {
    const ar = receiveBurst(io, design, 'ar');
    const asking = phase('asking', "the transfer's address is on offer");
    const collecting = phase('collecting', 'its data is awaited');
    const idle = named('idle', noneOf(asking, collecting));
    const done = wire('done', 1, 'the transfer is over');
    const { address, lane, endsBeat, isStray } = walk(design, port, ar.payload, { idle, done });

    const asks = named('arvalid', and(asking.isOn, not(isStray)));
    const isHeard = send(
      io,
      'ar',
      asks,
      whileValid(asks, { addr: address, prot: ar.payload.prot }),
    );
    const asked = named('asked', and(asking.isOn, or(isStray, isHeard)));
    const r = receive(io, 'r', fieldsOf(design, port, 'r'));
    const hasAnswer = named('has_answer', and(collecting.isOn, or(isStray, r.valid)));
    const beatEnds = named('beat_ends', and(done, endsBeat));

    /** With the beat's earlier transfers, which fill no more than its low `width` bits. */
    const withEarlier = (name: string, value: Signal, width: number): Signal => {
      if (lanes.count === 1) return value;
      const earlier = gathered(`earlier_${name}`, resize(value, width), done, or(idle, beatEnds));
      return or(value, resize(earlier, value.width));
    };
    const data = named('data', lanes.put(lane, when(not(isStray), r.payload.data)));
    const resp = named('resp', mux(isStray, constant(DECERR, 2), r.payload.resp));
    const beats = register('beats', 8, { note: 'answered so far' });
    beats.next(when(not(idle), add(beats, 1)), or(idle, beatEnds));
    const last = named('last', equal(beats, ar.payload.len));
    const hasRoom = send(io, `${BURST_SIDE}r`, and(hasAnswer, endsBeat), {
      id: ar.payload.id,
      data: withEarlier('data', data, design.dataWidth - port.dataWidth),
      resp: withEarlier('resp', resp, resp.width),
      last,
    });

    r.ready.drive(and(collecting.isOn, hasRoom));
    done.drive(and(hasAnswer, hasRoom));
    ar.ready.drive(and(beatEnds, last));
    asking.runs(or(and(idle, ar.valid), and(done, not(ar.ready))), asked);
    collecting.runs(asked, done);
  });
}
