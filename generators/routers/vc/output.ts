// What an output knows of the VCs downstream: steps 2 and 3 of docs/vc-routers.md.
import { indices, setBits } from '../../../design/numbers.ts';
import type { RouterSpec } from '../../../design/router.ts';
import type { VcSettings } from '../../../design/vc/composed.ts';
import {
  and,
  bit,
  concat,
  defineModule,
  HIGH,
  instance,
  LOW,
  type Module,
  named,
  not,
  or,
  register,
  type Signal,
  type Wire,
  when,
  wire,
} from '../../../hdl/index.ts';
import { firstToJoin } from '../../arbiters/matrix.ts';
import { promptCounts } from '../../parts/credits.ts';

/** All but `last` are masks of its VCs. */
export interface Output {
  /** To be driven: the VCs that heads win, the one on which a flit is sent, and if that is a last. */
  readonly won: Wire;
  readonly send: Wire;
  readonly last: Wire;
  readonly free: Signal;
  readonly hasCredit: Signal;
  /** As the next cycle will begin. */
  readonly keepsCredit: Signal;
}

/** Only the first free VC of each queue. */
function frontsOf(queues: readonly number[], free: Signal, released: Signal): Signal {
  const fronts = indices(free.width).map((vc) => bit(free, vc));
  for (const members of queues.map(setBits)) {
    const among = (vcs: Signal): Signal => concat(members.map((vc) => bit(vcs, vc)));
    const first = firstToJoin(`queue_from${members[0]}`, among(free), among(released));
    for (const [place, vc] of members.entries()) fronts[vc] = bit(first, place);
  }
  return concat(fronts);
}

function outputModule(router: RouterSpec, settings: VcSettings, output: number): Module {
  const { outputVcs: vcs, credits } = router.ports[output];
  const { hasPromptCredits, vcAllocator, allocation } = settings;
  const description = 'The credits of the VCs downstream, and which of them a head may take.';
  return defineModule('output_vcs', description, (io) => {
    const won = io.input('won', vcs, 'heads take these VCs');
    const send = io.input('send', vcs, 'one-hot by VC: a flit is sent');
    const last = io.input('last', 1, 'that flit ends its packet');
    const credit = io.input('credit', vcs);

    const counters = promptCounts({ slots: credits, credit, spent: send });
    const having = (count: number): Signal =>
      concat(
        counters.map(({ atLeast }, vc) => {
          if (count === 0) return HIGH;
          const comes = hasPromptCredits ? bit(credit, vc) : LOW;
          return or(atLeast(count), and(comes, count === 1 ? HIGH : atLeast(count - 1)));
        }),
      );

    const busy = register('busy', vcs, { reset: 0, note: 'a packet holds the VC' });
    const released = named('released', when(last, send));
    busy.next(and(or(busy, won), not(released)));
    const free = named('usable', and(not(busy), having(settings.headCredits[output])));
    const isQueued = vcAllocator === 'free-vc-queue' && allocation !== 'combined';

    io.output('free', isQueued ? frontsOf(settings.queues[output], free, released) : free);
    io.output('has_credit', having(1));
    const keepsCredit = concat(counters.map(({ next }) => next.nonZero));
    io.output('keeps_credit', keepsCredit, 'in the next cycle');
  });
}

export function placeOutput(
  router: RouterSpec,
  settings: VcSettings,
  output: number,
  credit: Signal,
): Output {
  const { name, outputVcs } = router.ports[output];
  const driven = {
    won: wire(`${name}_won`, outputVcs),
    send: wire(`${name}_send`, outputVcs),
    last: wire(`${name}_last`, 1),
  };
  const module = outputModule(router, settings, output);
  const unit = instance(`${name}_output`, module, { ...driven, credit });
  return {
    ...driven,
    free: unit.output('free'),
    hasCredit: unit.output('has_credit'),
    keepsCredit: unit.output('keeps_credit'),
  };
}
