// The FIFO of one VC, whose front can be read in the cycle in which it is granted.
import {
  and,
  defineModule,
  HIGH,
  instance,
  type Module,
  mux,
  named,
  not,
  or,
  type Signal,
  when,
  wire,
} from '../../../hdl/index.ts';
import { queue } from '../../buffers/queue.ts';
import { arraySlots, slotsFor } from '../../buffers/slots.ts';

export interface BufferShape {
  readonly depth: number;
  readonly inRam?: boolean;
  /** A flit that finds it empty is at the front at once. */
  readonly fallsThrough?: boolean;
}

export interface BufferPins {
  readonly push: Signal;
  readonly entry: Signal;
  /** High only while there is a front. */
  readonly pop: Signal;
}

export interface Buffer {
  /** Zero if there is none. */
  readonly front: Signal;
  /** It began this cycle with a flit, and it will begin the next with one. */
  readonly isFilled: Signal;
  readonly staysFilled: Signal;
}

function bufferModule({ depth, inRam, fallsThrough }: BufferShape, width: number): Module {
  const detour = fallsThrough ? ' A flit that finds it empty is at the front at once.' : '';
  return defineModule('flit_buffer', `A FIFO of depth ${depth}.${detour}`, (io) => {
    const push = io.input('push', 1);
    const entry = io.input('entry', width);
    const pop = io.input('pop', 1, 'only while there is a front');

    const isFilled = fallsThrough ? wire('is_filled', 1) : undefined;
    const write = isFilled ? named('write', and(push, or(isFilled, not(pop)))) : push;
    const flits = queue('', {
      depth,
      push: write,
      pop: and(pop, isFilled ?? HIGH),
      slots: inRam ? arraySlots(depth, 'distributed') : slotsFor(depth),
    });
    isFilled?.drive(flits.nonZero);
    const oldest = flits.store('slot', entry)(flits.readPointer, flits.nonZero);

    io.output('front', isFilled ? mux(isFilled, oldest, when(push, entry)) : oldest, 'or zero');
    io.output('filled', flits.nonZero);
    io.output('stays_filled', or(write, flits.afterPop.nonZero), 'in the next cycle');
  });
}

export function flitBuffer(name: string, shape: BufferShape, pins: BufferPins): Buffer {
  const unit = instance(name, bufferModule(shape, pins.entry.width), { ...pins });
  return {
    front: unit.output('front'),
    isFilled: unit.output('filled'),
    staysFilled: unit.output('stays_filled'),
  };
}
