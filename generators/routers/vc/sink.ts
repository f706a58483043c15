// One sink of docs/ejection.md: a FIFO that collects a packet, and its place in the line.
import {
  and,
  defineModule,
  HIGH,
  instance,
  type Module,
  named,
  not,
  or,
  register,
  type Signal,
  type Wire,
  wire,
} from '../../../hdl/index.ts';
import { level } from '../../parts/level.ts';
import { lastOf } from '../header.ts';
import { flitBuffer } from './buffer.ts';

export interface Sink {
  /** To be driven. */
  readonly claim: Wire;
  readonly push: Wire;
  readonly flit: Wire;
  readonly deliver: Wire;
  readonly isTaken: Signal;
  readonly hasRoom: Signal;
  readonly joins: Signal;
  readonly isInLine: Signal;
  readonly hasFlit: Signal;
  readonly front: Signal;
}

function sinkModule(depth: number, width: number): Module {
  const description =
    'Collects one packet, and lines up for delivery once it is whole or fills the sink.';
  return defineModule('sink', description, (io) => {
    const claim = io.input('claim', 1, 'a head is bound to this sink');
    const push = io.input('push', 1);
    const flit = io.input('flit', width);
    const pop = io.input('deliver', 1);

    const { front, isFilled } = flitBuffer('buffer', { depth }, { push, entry: flit, pop });
    const count = level('flits', {
      capacity: depth,
      start: 'empty',
      up: push,
      down: pop,
      note: 'held',
    });
    const empties = named('empties', and(pop, lastOf(front)));
    const taken = register('is_taken', 1, { reset: 0 });
    taken.next(and(or(taken, claim), not(empties)));

    const inLine = register('is_in_line', 1, { reset: 0 });
    const fills = depth === 1 ? HIGH : count.atLeast(depth - 1);
    const joins = and(push, not(inLine), or(lastOf(flit), fills));
    inLine.next(and(or(inLine, joins), not(empties)));

    io.output('taken', taken);
    io.output('has_room', not(count.now.full));
    io.output('joins', joins);
    io.output('in_line', inLine);
    io.output('has_flit', isFilled);
    io.output('front', front);
  });
}

export function placeSink(name: string, depth: number, width: number): Sink {
  const driven = {
    claim: wire(`${name}_claim`, 1),
    push: wire(`${name}_push`, 1),
    flit: wire(`${name}_flit`, width),
    deliver: wire(`${name}_deliver`, 1),
  };
  const unit = instance(name, sinkModule(depth, width), driven);
  return {
    ...driven,
    isTaken: unit.output('taken'),
    hasRoom: unit.output('has_room'),
    joins: unit.output('joins'),
    isInLine: unit.output('in_line'),
    hasFlit: unit.output('has_flit'),
    front: unit.output('front'),
  };
}
