import { FULL_RATE_DEPTH } from '../../design/blocks/switch.ts';
import {
  anyBit,
  defineModule,
  instance,
  type Module,
  named,
  not,
  or,
  register,
  repeat,
  type Signal,
  split,
  when,
} from '../../hdl/index.ts';
import { choose } from '../parts/one-hot.ts';
import { BEAT_NOTE, type Front, isLast } from './beat.ts';
import { fifo } from './fifo.ts';

export interface HeldOutputPins {
  /** The input whose beat moves here: one-hot, or zero. */
  readonly sender: Signal;
  /** The path that brings it, one-hot, and the beat on each path. */
  readonly path: Signal;
  readonly beats: Signal;
  readonly taken: Signal;
}

export interface HeldOutput extends Front {
  readonly hasRoom: Signal;
  /** The input that is in mid-frame: one-hot, or zero. */
  readonly holder: Signal;
  /** The inputs that may send a beat in this cycle. */
  readonly open: Signal;
}

const DESCRIPTION = `An output's multiplexer and queue. An input holds it from the first beat of a frame \
to the last.`;

function outputModule(inputs: number, paths: number, width: number): Module {
  return defineModule('output', DESCRIPTION, (io) => {
    const sender = io.input('sender', inputs, 'whose beat moves here: one-hot, or zero');
    const path = io.input('path', paths, 'which of the beats that is');
    const beats = split(io.input('beats', paths * width, `each with ${BEAT_NOTE}`), width);
    const taken = io.input('taken', 1, 'the front beat leaves');
    const moves = named('moves', anyBit(path));
    const beat = named('chosen', paths === 1 ? beats[0] : choose(path, beats));
    const holder = register('holder', inputs, { reset: 0, note: 'is in mid-frame' });
    holder.next(when(not(isLast(beat)), sender), moves);
    const queue = fifo('queue', FULL_RATE_DEPTH, { push: moves, beat, taken });
    io.output('has_room', queue.hasRoom);
    io.output('holder', holder);
    io.output('open', when(queue.hasRoom, or(holder, repeat(not(anyBit(holder)), inputs))));
    io.output('valid', queue.valid);
    io.output('front', queue.beat);
  });
}

/** An output of a switch that matches beat by beat, and so must keep frames apart itself. */
export function heldOutput(index: number, pins: HeldOutputPins): HeldOutput {
  const { sender, path, beats } = pins;
  const module = outputModule(sender.width, path.width, beats.width / path.width);
  const unit = instance(`out${index}`, module, { ...pins });
  return {
    hasRoom: unit.output('has_room'),
    holder: unit.output('holder'),
    open: unit.output('open'),
    valid: unit.output('valid'),
    beat: unit.output('front'),
  };
}
