// How senders are held back from a shared buffer: a router by on and off, an endpoint by credits.
import type { BundleSettings } from '../../../design/bypass/bundles.ts';
import {
  and,
  anyBit,
  defineModule,
  delayed,
  type Module,
  named,
  not,
  or,
  register,
  when,
  zeros,
} from '../../../hdl/index.ts';
import { level } from '../../parts/level.ts';
import { busyVcs } from '../output-port.ts';

const OUTPUT = `What an output knows of the shared buffer downstream. While slots are scarce there, a \
VC may fill only its own, so it sends once and then waits until that flit shows in the answer.`;

export function poolOutput(vcs: number, { margin, isExclusive }: BundleSettings): Module {
  return defineModule('pool_output', OUTPUT, (io) => {
    const send = io.input('send', vcs, 'one-hot by VC: a flit is committed');
    const last = io.input('last', 1, "the previous cycle's flit ended its packet");
    const on = io.input('on', vcs);
    const scarce = io.input('scarce', 1);

    const sent = [delayed('sent1', send, { reset: 0 })];
    while (sent.length < margin - 1) {
      sent.push(delayed(`sent${sent.length + 1}`, sent[sent.length - 1], { reset: 0 }));
    }
    const underWay = named('under_way', or(...sent));
    const maySend = named('may_send', and(on, not(when(scarce, underWay))));

    const taken = register('taken', vcs, { reset: 0, note: 'its packet is still downstream' });
    if (isExclusive) taken.next(or(send, and(taken, not(io.input('freed', vcs)))));

    io.output('valid', sent[0]);
    io.output('has_credit', maySend);
    io.output(
      'busy',
      or(busyVcs(sent[0], last), isExclusive ? taken : zeros(vcs)),
      'no head may have it',
    );
  });
}

const LENDER = `Credits for an endpoint, which has one for each VC. It gets it back at once while the \
pool has a slot to lend, and otherwise when the VC's own slot is free again.`;

export function poolLender(vcs: number, { pool, isExclusive }: BundleSettings): Module {
  return defineModule('pool_lender', LENDER, (io) => {
    const valid = io.input('valid', vcs);
    const last = io.input('last', 1);
    const occupied = io.input('occupied', vcs, 'has a flit inside');
    const leaves = io.input('leaves', 1, 'a flit is committed');

    const inside = level('flits_inside', {
      capacity: pool,
      start: 'empty',
      up: anyBit(valid),
      down: leaves,
      note: 'flits that are not yet committed',
    });
    const hasSlot = not(inside.atLeast(pool - vcs));
    const lends = named('lends', isExclusive ? and(hasSlot, not(last)) : hasSlot);
    const owed = register('owed', vcs, { reset: 0 });
    owed.next(or(when(not(lends), valid), and(owed, occupied)));
    const returned = or(when(lends, valid), and(owed, not(occupied)));
    io.output('credit', delayed('returned', returned, { reset: 0 }));
  });
}
