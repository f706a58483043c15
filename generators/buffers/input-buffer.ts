import type { MemoryStyle } from '../../design/blocks/router-options.ts';
import { indexWidth, indices } from '../../design/numbers.ts';
import {
  anyBit,
  bit,
  bits,
  concat,
  defineModule,
  delayed,
  type Module,
  memory,
  named,
  or,
  type Signal,
  slice,
} from '../../hdl/index.ts';
import { choose, encode } from '../parts/one-hot.ts';
import { type Queue, queue } from './queue.ts';
import { arraySlots, type Slots, slotsFor } from './slots.ts';

export interface InputBufferOptions {
  readonly vcs: number;
  readonly depth: number;
  readonly memory: MemoryStyle;
  readonly controlWidth: number;
  readonly dataWidth: number;
}

interface DataPath {
  readonly queues: readonly Queue[];
  readonly push: Signal;
  readonly pop: Signal;
  readonly popped: Signal;
  readonly data: Signal;
}

function storeInFlops({ queues, popped, data }: DataPath, slots: Slots): Signal {
  const reads = queues.map(({ store, readPointer }, vc) => {
    const poppedAt = slots.previous(`vc${vc}_popped_at`, readPointer);
    return store('data', data)(poppedAt, bit(popped, vc));
  });
  return or(...reads);
}

/** One RAM serves every VC, since a port takes in and sends on one flit in a cycle. */
function storeInRam(
  { queues, push, pop, data }: DataPath,
  { depth, memory: style }: InputBufferOptions,
): Signal {
  const words = queues.length * (depth === 1 ? 1 : 2 ** indexWidth(depth));
  const address = (vc: Signal, pointers: readonly Signal[]): Signal => {
    const slot = depth === 1 ? [] : [choose(vc, pointers)];
    return slice(concat([...slot, encode(bits(vc))]), 0, indexWidth(words));
  };
  const writeAt = named(
    'write_address',
    address(
      push,
      queues.map((vc) => vc.writePointer),
    ),
  );
  const readAt = named(
    'pop_address',
    address(
      pop,
      queues.map((vc) => vc.readPointer),
    ),
  );
  const ram = memory('ram', {
    depth: words,
    style: style === 'bram' ? 'block' : 'distributed',
    write: { enable: anyBit(push), address: writeAt, data },
  });
  if (style === 'bram') return delayed('popped_data', ram.read(readAt));
  return ram.read(delayed('popped_address', readAt));
}

const DESCRIPTION = `One FIFO for each VC of an input port. Allocation sees the narrow control field of \
each front flit at once; the wide data field follows in the cycle after its pop.`;

export function inputBuffer(options: InputBufferOptions): Module {
  const { vcs, depth, controlWidth, dataWidth } = options;
  return defineModule('input_buffer', DESCRIPTION, (io) => {
    const push = io.input('push', vcs, 'one-hot by VC');
    const control = io.input('control', controlWidth);
    const data = io.input('data', dataWidth);
    const pop = io.input('pop', vcs, 'one-hot by VC');

    const inFlops = options.memory === 'flops';
    const slots = inFlops || depth === 1 ? slotsFor(depth) : arraySlots(depth);
    const queues = indices(vcs).map((vc) =>
      queue(`vc${vc}_`, { depth, slots, push: bit(push, vc), pop: bit(pop, vc) }),
    );
    const fronts = queues.map(({ store, readPointer }, vc) =>
      named(`vc${vc}_front`, store('control', control)(readPointer)),
    );
    const popped = delayed('popped', pop, { reset: 0 });
    const path = { queues, push, pop, popped, data };

    io.output('front_valid', concat(queues.map((vc) => vc.nonZero)));
    io.output('front_control', concat(fronts), 'VC 0 in the low bits');
    io.output('popped', popped, 'pop, a cycle later');
    io.output('popped_data', inFlops ? storeInFlops(path, slots) : storeInRam(path, options));
  });
}
