import {
  and,
  defineModule,
  instance,
  type Module,
  not,
  type Signal,
  wire,
} from '../../hdl/index.ts';
import { queue } from '../buffers/queue.ts';
import { arraySlots } from '../buffers/slots.ts';
import type { Front } from './beat.ts';

export interface FifoPins {
  /** High only while the queue has room. */
  readonly push: Signal;
  readonly beat: Signal;
  /** The front beat leaves, if there is one. */
  readonly taken: Signal;
}

export interface Fifo extends Front {
  readonly hasRoom: Signal;
}

function fifoModule(depth: number, width: number, inRam: boolean): Module {
  const description = `A FIFO of depth ${depth}. Its outputs depend on its state alone.`;
  return defineModule(`fifo${depth}x${width}`, description, (io) => {
    const push = io.input('push', 1, 'only with has_room');
    const beat = io.input('beat', width);
    const taken = io.input('taken', 1, 'the front leaves, if there is one');
    const pop = wire('pop', 1);
    const beats = queue('', {
      depth,
      push,
      pop,
      ...(inRam && { slots: arraySlots(depth, 'distributed') }),
    });
    pop.drive(and(beats.nonZero, taken));
    io.output('has_room', not(beats.full));
    io.output('valid', beats.nonZero);
    io.output('front', beats.store('slot', beat)(beats.readPointer, beats.nonZero), 'or zero');
  });
}

export function fifo(name: string, depth: number, pins: FifoPins, inRam = false): Fifo {
  const unit = instance(name, fifoModule(depth, pins.beat.width, inRam), { ...pins });
  return {
    hasRoom: unit.output('has_room'),
    valid: unit.output('valid'),
    beat: unit.output('front'),
  };
}
