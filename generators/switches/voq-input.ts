// An input with a queue for each output. It takes in and sends on one beat in a cycle, so all the
// queues share one RAM.

import type { SwitchDesign } from '../../design/blocks/switch.ts';
import { ALLOCATORS } from '../../design/catalog/allocators.ts';
import { indexWidth, indices } from '../../design/numbers.ts';
import {
  add,
  and,
  anyBit,
  bit,
  bits,
  concat,
  defineModule,
  HIGH,
  type Instance,
  instance,
  type Module,
  memory,
  named,
  not,
  register,
  type Signal,
  type Wire,
  wire,
  xor,
} from '../../hdl/index.ts';
import { queue } from '../buffers/queue.ts';
import { skidBuffer } from '../buffers/skid.ts';
import { arraySlots, slotsFor } from '../buffers/slots.ts';
import { builtOnce } from '../parts/built-once.ts';
import { choose, encode } from '../parts/one-hot.ts';
import { type Intake, isLast, type Source } from './beat.ts';
import { addressBeats, declareSource, unpackEntry } from './input.ts';

/** The bits of a backlog as the allocator sees it, or 0 if it weighs none. */
export function backlogWidth({ scheduler, depth }: SwitchDesign): number {
  return scheduler && ALLOCATORS[scheduler.kind].readsBacklog ? indexWidth(depth + 1) : 0;
}

function bookkeeping(design: SwitchDesign): Module {
  const { depth, regulator } = design;
  return defineModule('voq', "One queue's pointers and backlog. Its beats are in a RAM.", (io) => {
    const push = io.input('push', 1);
    const pop = io.input('pop', 1);
    const slots = depth === 1 ? slotsFor(depth) : arraySlots(depth);
    const beats = queue('', { depth, slots, push, pop });
    io.output('has_room', not(beats.full));
    if (depth > 1) {
      io.output('write_at', beats.writePointer);
      io.output('read_at', beats.readPointer);
    }

    const admit = regulator ? io.input('admit', 1, 'the oldest pending beat') : push;
    if (regulator) {
      const pending = queue('pending_', { depth, slots, push, pop: admit });
      const lasts = pending.store('ends', io.input('last', 1, 'the pushed beat ends a frame'));
      io.output('pending', pending.nonZero);
      io.output('pending_last', lasts(pending.readPointer, pending.nonZero));
    }
    const backlog = register('backlog', indexWidth(depth + 1), { reset: 0 });
    const plusOrMinusOne = concat([HIGH, ...indices(backlog.width - 1).map(() => pop)]);
    backlog.next(add(backlog, plusOrMinusOne), xor(admit, pop));
    io.output('waiting', regulator ? anyBit(backlog) : beats.nonZero);
    if (backlogWidth(design) > 0) io.output('backlog', backlog);
  });
}

function gather(queues: readonly Instance[], port: string): Signal[] {
  return queues.map((unit) => unit.output(port));
}

/** Where the queue that `which` names has its pointer `port`. */
function ramAddress(
  depth: number,
  queues: readonly Instance[],
  which: Signal,
  port: string,
): Signal {
  const slot = depth === 1 ? [] : [choose(which, gather(queues, port))];
  return concat([...slot, encode(bits(which))]);
}

const DESCRIPTION = `An input with a queue for each output, behind a skid register. A frame for an \
output that does not exist is swallowed.`;

const voqInputModule = builtOnce((design: SwitchDesign): Module => {
  const { outputs, addressWidth, depth, regulator } = design;
  return defineModule('voq_input', DESCRIPTION, (io) => {
    const source = declareSource(io, design);
    const pop = io.input('pop', outputs, 'one-hot, or zero');
    const admit = regulator && io.input('admit', outputs);

    const ready = wire('ready', 1);
    const push = wire('push', outputs);
    const { keeps, entry, badDest } = addressBeats(outputs, source, ready);
    const skid = skidBuffer(keeps, entry, anyBit(push));
    ready.drive(skid.ready);
    const { beat, wants } = unpackEntry(design, skid);

    const module = bookkeeping(design);
    const queues = indices(outputs).map((output) =>
      instance(`to${output}`, module, {
        push: bit(push, output),
        pop: bit(pop, output),
        ...(admit && { admit: bit(admit, output), last: isLast(beat) }),
      }),
    );
    push.drive(and(wants, concat(gather(queues, 'has_room'))));
    const writeAt = named('write_address', ramAddress(depth, queues, push, 'write_at'));
    const readAt = named('read_address', ramAddress(depth, queues, pop, 'read_at'));
    const ram = memory('ram', {
      depth: outputs * 2 ** (writeAt.width - addressWidth),
      write: { enable: anyBit(push), address: writeAt, data: beat },
    });

    io.output('ready', ready);
    io.output('bad_dest', badDest);
    io.output('popped', ram.read(readAt), 'meaningful only with pop');
    for (const port of ['waiting', 'backlog', 'pending', 'pending_last']) {
      if (module.outputs.has(port)) io.output(port, concat(gather(queues, port)), 'by output');
    }
  });
});

/** But for `beat`, each signal has a field for each output. */
export interface VoqInput extends Intake {
  /** The backlog is not zero. */
  readonly waiting: Signal;
  /** To be driven: the queue whose front leaves, as `beat`. */
  readonly pop: Wire;
  readonly beat: Signal;
  /** To be driven under a regulator: the queues whose oldest pending beat is admitted. */
  readonly admit: Wire;
  /** Ports that only some designs have. */
  output(port: 'backlog' | 'pending' | 'pending_last'): Signal;
}

export function voqInput(design: SwitchDesign, index: number, source: Source): VoqInput {
  const pop = wire(`in${index}_pop`, design.outputs);
  const admit = wire(`in${index}_admit`, design.outputs);
  const connections = { ...source, pop, ...(design.regulator && { admit }) };
  const unit = instance(`in${index}`, voqInputModule(design), connections);
  return {
    ready: unit.output('ready'),
    badDest: unit.output('bad_dest'),
    waiting: unit.output('waiting'),
    pop,
    beat: unit.output('popped'),
    admit,
    output: unit.output,
  };
}
