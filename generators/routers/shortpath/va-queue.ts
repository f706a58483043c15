import { indexWidth, indices } from '../../../design/numbers.ts';
import {
  add,
  and,
  anyBit,
  bit,
  bits,
  concat,
  defineModule,
  equal,
  HIGH,
  LOW,
  type Module,
  mux,
  named,
  not,
  or,
  register,
  type Signal,
  shiftDown,
  slice,
  struct,
  when,
} from '../../../hdl/index.ts';
import { choose, decode, encode } from '../../parts/one-hot.ts';

export interface VaQueueOptions {
  readonly vcs: number;
  readonly entries: number;
  /** The most entries that one VC can have. */
  readonly perVc: number;
}

/** For each VC, a count of the cycles in which its bit of `steps` was high, wrapping. */
function tickets(name: string, steps: Signal, width: number): Signal[] {
  return bits(steps).map((step, vc) => {
    const ticket = register(`vc${vc}_${name}`, width, { reset: 0 });
    ticket.next(add(ticket, 1), step);
    return ticket;
  });
}

const DESCRIPTION = `The heads of one input that wait for an output VC. The first entry is put up for \
allocation, or rotates to the back if it cannot ask. Tickets keep each VC's packets in order.`;

export function vaQueue({ vcs, entries: count, perVc }: VaQueueOptions): Module {
  const ticketWidth = indexWidth(perVc);
  const layout = struct([
    { name: 'vc', width: indexWidth(vcs) },
    { name: 'ticket', width: ticketWidth },
  ]);
  return defineModule('va_queue', DESCRIPTION, (io) => {
    const valid = io.input('valid', vcs, 'one-hot by VC: a flit arrives');
    const last = io.input('last', 1);
    const active = io.input('active', vcs);
    const asks = io.input('asks', 1, 'the head that is put up has a free VC');
    const wins = io.input('wins', 1);

    const inPacket = register('in_packet', vcs, { reset: 0 });
    inPacket.next(or(and(inPacket, not(valid)), when(not(last), valid)));
    const head = named('head', and(valid, not(inPacket)));
    const ticket = choose(head, tickets('next_ticket', head, ticketWidth));
    const joining = named(
      'joining',
      layout.pack({ vc: vcs > 1 ? encode(bits(head)) : LOW, ticket }),
    );

    const used = register('used', count, { reset: 0, note: 'a thermometer' });
    const entries = indices(count).map((place) => register(`entry${place}`, layout.width));
    const first = layout.unpack(entries[0]);
    const firstVc = named('first_vc', when(bit(used, 0), concat(decode(first.vc, vcs))));
    const oldest = tickets('oldest_ticket', when(wins, firstVc), ticketWidth);
    const isOldest = concat(oldest.map((own) => equal(own, first.ticket)));

    const moves = named('moves', or(wins, not(asks)));
    const kept = named('kept', mux(wins, shiftDown(used), used));
    used.next(or(kept, when(anyBit(head), slice(concat([HIGH, kept]), 0, count))));
    entries.forEach((entry, place) => {
      const behind = entries[place + 1];
      const moved = behind ? mux(bit(used, place + 1), behind, entries[0]) : entries[0];
      entry.next(mux(bit(kept, place), moved, joining), or(moves, not(bit(kept, place))));
    });

    io.output('put_up', and(firstVc, isOldest, not(active)), 'one-hot by VC, or zero');
  });
}
