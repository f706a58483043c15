import { indices } from '../../../design/numbers.ts';
import {
  and,
  bit,
  concat,
  defineModule,
  delayed,
  type Module,
  named,
  not,
  or,
  register,
  repeat,
  type Signal,
  when,
} from '../../../hdl/index.ts';
import { promptCredits } from '../../parts/credits.ts';
import { level } from '../../parts/level.ts';
import { sharedPlaces } from '../../parts/shared-places.ts';

export interface OutputOptions {
  readonly vcs: number;
  readonly credits: number;
  /** Packets that the receiver holds beyond one for each VC. Absent if it has no limit. */
  readonly shared: number | undefined;
  /** A VC is free only while it has a credit. */
  readonly needsCredit: boolean;
}

/** The VCs for whose next packet the receiver's VA queue has a place. */
function packetRoom(shared: number, won: Signal, freed: Signal): Signal {
  const counts = indices(won.width).map((vc) =>
    level(`vc${vc}_packets`, {
      capacity: 1 + shared,
      start: 'empty',
      up: bit(won, vc),
      down: bit(freed, vc),
      note: 'packets downstream',
    }),
  );
  const hasOne = named('has_one', concat(counts.map(({ now }) => now.nonZero)));
  if (shared === 0) return not(hasOne);
  const hasTwo = named('has_two', concat(counts.map((count) => count.atLeast(2))));
  const used = sharedPlaces('shared', shared, { gains: won, loses: freed, hasOne, hasTwo });
  return not(and(hasOne, repeat(used.now.full, won.width)));
}

const DESCRIPTION = `What an output port knows of the VCs downstream. A credit is spent when its flit \
is issued, so a flit that waits for the switch never has to ask again.`;

export function shortPathOutput({ vcs, credits, shared, needsCredit }: OutputOptions): Module {
  return defineModule('output_port', DESCRIPTION, (io) => {
    const won = io.input('won', vcs, 'one-hot by VC: a head takes it');
    const spend = io.input('spend', vcs, 'flits are issued for these');
    const send = io.input('send', vcs, 'one-hot by VC: a flit crosses');
    const last = io.input('last', 1, 'that flit ends its packet');
    const credit = io.input('credit', vcs);

    const busy = register('busy', vcs, { reset: 0 });
    busy.next(and(or(busy, won), not(when(last, send))));
    const hasCredit = promptCredits({ slots: credits, credit, spent: spend });
    const conditions = [
      not(busy),
      ...(shared === undefined ? [] : [packetRoom(shared, won, io.input('freed', vcs))]),
      ...(needsCredit ? [hasCredit] : []),
    ];

    io.output('valid', delayed('sent', send, { reset: 0 }));
    io.output('has_credit', hasCredit);
    io.output('free', and(...conditions), 'a head may take it');
  });
}
