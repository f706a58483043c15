import type { MemoryStyle } from '../../design/blocks/router-options.ts';
import { indexWidth, indices } from '../../design/numbers.ts';
import {
  and,
  anyBit,
  bit,
  bits,
  concat,
  defineModule,
  delayed,
  equal,
  type Module,
  memory,
  mux,
  named,
  not,
  or,
  register,
  type Signal,
  when,
} from '../../hdl/index.ts';
import { choose, decode, encode } from '../parts/one-hot.ts';
import { priorityEncoder } from '../parts/prefix.ts';
import { sharedPlaces } from '../parts/shared-places.ts';

export interface SharedBufferOptions {
  readonly vcs: number;
  readonly pool: number;
  /** `scarce` is high with fewer unused shared slots than this. Without it there is no such pin. */
  readonly margin: number | undefined;
  readonly memory: MemoryStyle;
  readonly controlWidth: number;
  readonly dataWidth: number;
}

/** The lowest free slot. One that is being read counts, as a write takes effect only afterwards. */
function freeSlot(pool: number, takes: Signal, reads: Signal, readAt: Signal): Signal {
  const used = register('used', pool, { reset: 0 });
  const kept = named('kept', and(used, not(when(reads, concat(decode(readAt, pool))))));
  const { first } = priorityEncoder('free', named('free', not(kept)));
  used.next(or(kept, when(takes, first)));
  return named('write_at', encode(bits(first)));
}

const DESCRIPTION = `The FIFOs of an input port, as linked lists in one pool of slots. Each front's \
successor is looked up during allocation. The wide data field is read in the cycle after a pop.`;

export function sharedBuffer(options: SharedBufferOptions): Module {
  const { vcs, pool, margin } = options;
  return defineModule('shared_buffer', DESCRIPTION, (io) => {
    const arrives = io.input('arrives', vcs, 'one-hot by VC');
    const stays = io.input('stays', 1, 'the arriving flit does not bypass');
    const control = io.input('control', options.controlWidth);
    const data = io.input('data', options.dataWidth);
    const pop = io.input('pop', vcs, 'one-hot by VC');

    const pointers = (name: string) =>
      indices(vcs).map((vc) => register(`vc${vc}_${name}`, indexWidth(pool)));
    const [heads, tails] = [pointers('head'), pointers('tail')];
    const hasOne = register('has_one', vcs, { reset: 0 });
    const differ = concat(heads.map((head, vc) => not(equal(head, tails[vc]))));
    const hasTwo = named('has_two', and(hasOne, differ));
    const push = named('push', when(stays, arrives));
    hasOne.next(or(push, hasTwo, and(hasOne, not(pop))));

    const reads = delayed('reads', anyBit(pop), { reset: 0 });
    const readAt = delayed('read_at', choose(pop, heads));
    const slot = freeSlot(pool, anyBit(push), reads, readAt);

    // A flit is written even if it bypasses, which keeps that late signal off the wide enables.
    const write = { enable: anyBit(arrives), address: slot };
    const style = options.memory === 'lutram' ? 'distributed' : undefined;
    const flits = memory('flits', { depth: pool, style, write: { ...write, data } });
    const controls = memory('controls', { depth: pool, write: { ...write, data: control } });
    const successors = memory('successors', {
      depth: pool,
      write: {
        enable: anyBit(and(arrives, hasOne)),
        address: named('append_at', choose(arrives, tails)),
        data: slot,
      },
    });
    heads.forEach((head, vc) => {
      const following = mux(bit(hasTwo, vc), successors.read(head), slot);
      head.next(following, or(bit(pop, vc), not(bit(hasOne, vc))));
      tails[vc].next(slot, bit(arrives, vc));
    });

    io.output('front_valid', hasOne);
    io.output(
      'front_control',
      concat(heads.map((head) => controls.read(head))),
      'VC 0 in the low bits',
    );
    io.output('popped_data', flits.read(readAt));
    if (margin === undefined) return;
    const shared = pool - vcs;
    const used = sharedPlaces('shared', shared, { gains: push, loses: pop, hasOne, hasTwo });
    io.output('scarce', used.atLeast(shared - margin + 1));
  });
}
