// The two halves of a FIFO between clocks. Only Gray-coded pointers pass through synchronizers;
// a slot is read only after its pointer has, and so is at rest.
import { CROSSING } from '../../design/clocking.ts';
import { indexWidth } from '../../design/numbers.ts';
import {
  add,
  and,
  bits,
  concat,
  constant,
  defineModule,
  equal,
  type Module,
  memory,
  mux,
  named,
  not,
  or,
  type Register,
  register,
  type Signal,
  shiftDown,
  slice,
  when,
  wire,
  xor,
} from '../../hdl/index.ts';

const ADDRESS_WIDTH = indexWidth(CROSSING.depth);

/** One more bit than an address, to tell full from empty. */
const POINTER_WIDTH = ADDRESS_WIDTH + 1;

/** Gray codes that are half a turn apart differ in just their top two bits. */
const HALF_TURN = constant(0b11 << (POINTER_WIDTH - 2), POINTER_WIDTH);

const UP = 'low empties the FIFO';

function fromGray(gray: Signal): Signal {
  const digits = bits(gray);
  return concat(digits.map((_, place) => xor(...digits.slice(place))));
}

/** It keeps no binary twin, whose top bit tools would merge with its own and so hide from constraints. */
function grayPointer(name: string, up: Signal, step: Signal): { gray: Register; address: Signal } {
  const gray = register(name, POINTER_WIDTH);
  const following = named('following', add(named('count', fromGray(gray)), 1));
  gray.next(when(up, mux(step, xor(following, shiftDown(following, 1)), gray)));
  // The Gray code of the count modulo the depth, which is one gate away.
  const low = ADDRESS_WIDTH - 1;
  const address = concat([slice(gray, 0, low), xor(...bits(gray).slice(low))]);
  return { gray, address };
}

export function writeSide(width: number): Module {
  const description = 'The half of a clock crossing that takes beats, and holds them in its slots.';
  return defineModule('crossing_write', description, (io) => {
    const up = io.input('up', 1, UP);
    const valid = io.input('valid', 1);
    const data = io.input('data', width);
    const seen = io.synchronized('read_gray', POINTER_WIDTH);
    const readAddress = io.held('read_address', ADDRESS_WIDTH);

    const push = wire('push', 1);
    const { gray, address } = grayPointer('write_gray', up, push);
    const ready = named('ready', and(up, not(equal(gray, xor(seen, HALF_TURN)))));
    push.drive(and(valid, ready));
    const slots = memory('slots', {
      depth: CROSSING.depth,
      write: { enable: push, address, data },
    });

    io.output('ready', ready);
    io.output('write_gray', gray);
    io.output('read_data', slots.read(readAddress));
  });
}

export function readSide(width: number): Module {
  const description = 'The half of a clock crossing that offers beats. Data is zero unless valid.';
  return defineModule('crossing_read', description, (io) => {
    const up = io.input('up', 1, UP);
    const ready = io.input('ready', 1);
    const seen = io.synchronized('write_gray', POINTER_WIDTH);
    const slot = io.held('read_data', width);

    const load = wire('load', 1);
    const { gray, address } = grayPointer('read_gray', up, load);
    const full = register('full', 1);
    const stalled = named('stalled', and(full, not(ready)));
    load.drive(and(not(stalled), not(equal(gray, seen))));
    full.next(and(up, or(stalled, load)));
    const front = register('front', width);
    front.next(slot, load);

    const valid = named('valid', and(up, full));
    io.output('valid', valid);
    io.output('data', when(valid, front));
    io.output('read_gray', gray);
    io.output('read_address', address);
  });
}
