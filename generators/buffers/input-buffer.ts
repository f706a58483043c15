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
import { arraySlots, slotsFor } from './slots.ts';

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

function storeInFlops({ queues, popped, data }: DataPath): Signal {
  const reads = queues.map(({ store, readPointer }, vc) =>
    store('data', data)(readPointer, bit(popped, vc)),
  );
  return or(...reads);
}

/** One RAM serves every VC, since a port takes in and sends on one flit in a cycle. */
function storeInRam(path: DataPath, { depth, memory: style }: InputBufferOptions): Signal {
  const { queues, push, pop, popped, data } = path;
  const words = queues.length * (depth === 1 ? 1 : 2 ** indexWidth(depth));
  const address = (name: string, vc: Signal, pointerOf: (queue: Queue) => Signal): Signal => {
    const slot = depth === 1 ? [] : [choose(vc, queues.map(pointerOf))];
    return named(name, slice(concat([...slot, encode(bits(vc))]), 0, indexWidth(words)));
  };
  const writeAt = address('write_address', push, (vc) => vc.writePointer);
  const ram = memory('ram', {
    depth: words,
    style: style === 'bram' ? 'block' : 'distributed',
    write: { enable: anyBit(push), address: writeAt, data },
  });
  if (style === 'lutram') return ram.read(address('read_address', popped, (vc) => vc.readPointer));
  return delayed(
    'popped_data',
    ram.read(address('read_address', pop, (vc) => vc.afterPop.pointer)),
  );
}

const DESCRIPTION = `One FIFO for each VC of an input port. Allocation sees the narrow control field \
of each front flit. A pop comes late in its cycle, so it is only registered; in the next cycle the \
wide data field is read, and the front already looks past that flit.`;

export function inputBuffer(options: InputBufferOptions): Module {
  const { vcs, depth, controlWidth, dataWidth } = options;
  return defineModule('input_buffer', DESCRIPTION, (io) => {
    const push = io.input('push', vcs, 'one-hot by VC');
    const control = io.input('control', controlWidth);
    const data = io.input('data', dataWidth);
    const pop = io.input('pop', vcs, 'one-hot by VC');

    const popped = delayed('popped', pop, { reset: 0 });
    const inFlops = options.memory === 'flops';
    const slots = inFlops || depth === 1 ? slotsFor(depth) : arraySlots(depth);
    const queues = indices(vcs).map((vc) =>
      queue(`vc${vc}_`, { depth, slots, push: bit(push, vc), pop: bit(popped, vc) }),
    );
    const fronts = queues.map(({ store, afterPop }, vc) =>
      named(`vc${vc}_front`, store('control', control)(afterPop.pointer)),
    );
    const path = { queues, push, pop, popped, data };

    io.output('front_valid', concat(queues.map((vc) => vc.afterPop.nonZero)));
    io.output('front_control', concat(fronts), 'VC 0 in the low bits');
    io.output('popped', popped, 'pop, a cycle later');
    io.output('popped_data', inFlops ? storeInFlops(path) : storeInRam(path, options));
  });
}
