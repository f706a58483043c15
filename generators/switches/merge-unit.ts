import type { ArbiterChoice } from '../../design/blocks/arbiter.ts';
import { FULL_RATE_DEPTH } from '../../design/blocks/switch.ts';
import {
  and,
  anyBit,
  concat,
  defineModule,
  instance,
  type Module,
  mux,
  named,
  not,
  or,
  register,
  type Signal,
  split,
  when,
  wire,
} from '../../hdl/index.ts';
import { arbitrate } from '../arbiters/arbiter.ts';
import { choose } from '../parts/one-hot.ts';
import { BEAT_NOTE, type Front, isLast } from './beat.ts';
import { fifo } from './fifo.ts';

export interface FramePins {
  readonly request: Signal;
  /** For each requester, whether its beat ends a frame. */
  readonly last: Signal;
  readonly hasRoom: Signal;
  /** In place of `hasRoom` for a frame's first beat. */
  readonly hasHeadRoom?: Signal;
}

export interface FrameGrant {
  /** One-hot, or zero. */
  readonly grant: Signal;
  /** Equal to `grant` when that is not zero, and settles sooner. */
  readonly choice: Signal;
  /** `grant` is not zero. */
  readonly moves: Signal;
}

/** An arbiter whose winner stays until its frame's last beat, through any pause. */
export function arbitrateFrames(arbiter: ArbiterChoice, pins: FramePins): FrameGrant {
  const { request, last, hasHeadRoom } = pins;
  const holder = register('holder', request.width, { reset: 0, note: 'is in mid-frame' });
  const isHeld = named('held', anyBit(holder));
  const hasRoom = hasHeadRoom
    ? named('may_move', mux(isHeld, pins.hasRoom, hasHeadRoom))
    : pins.hasRoom;
  const winner = arbitrate('arbiter', arbiter, { request, advance: and(hasRoom, not(isHeld)) });
  const choice = named('choice', mux(isHeld, holder, winner));
  const grant = named('grant', when(hasRoom, and(choice, request)));
  holder.next(or(and(grant, not(last)), and(holder, not(grant))));
  const hasBeat = anyBit(mux(isHeld, and(holder, request), request));
  return { grant, choice, moves: named('moves', and(hasRoom, hasBeat)) };
}

function mergeModule(arbiter: ArbiterChoice, count: number, width: number): Module {
  const description = `Merges ${count} streams into a queue, frame by frame.`;
  return defineModule(`merge${count}`, description, (io) => {
    const request = io.input('req', count, 'has a beat for this queue');
    const beats = split(io.input('beats', count * width, `each with ${BEAT_NOTE}`), width);
    const taken = io.input('taken', 1, 'the front beat leaves');
    const hasRoom = wire('has_room', 1);
    const last = named('last', concat(beats.map(isLast)));
    const { grant, choice, moves } = arbitrateFrames(arbiter, { request, last, hasRoom });
    const beat = named('chosen', choose(choice, beats));
    const merged = fifo('merged', FULL_RATE_DEPTH, { push: moves, beat, taken });
    hasRoom.drive(merged.hasRoom);
    io.output('grant', grant, 'whose beat moves: one-hot, or zero');
    io.output('valid', merged.valid);
    io.output('front', merged.beat);
  });
}

export interface MergePins {
  readonly request: Signal;
  /** A beat for each requester. */
  readonly beats: Signal;
  readonly taken: Signal;
}

export interface Merged extends Front {
  readonly grant: Signal;
}

export function mergeUnit(name: string, arbiter: ArbiterChoice, pins: MergePins): Merged {
  const { request, beats, taken } = pins;
  const module = mergeModule(arbiter, request.width, beats.width / request.width);
  const unit = instance(name, module, { req: request, beats, taken });
  return { grant: unit.output('grant'), valid: unit.output('valid'), beat: unit.output('front') };
}
