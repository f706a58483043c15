import type { RouterSpec } from '../../design/router.ts';
import {
  and,
  concat,
  defineModule,
  delayed,
  instance,
  type Module,
  named,
  not,
  or,
  register,
  type Signal,
  type Wire,
  when,
  wire,
} from '../../hdl/index.ts';
import { creditCounts } from '../parts/credits.ts';

/** The VCs on which a packet has begun and not ended, with this cycle's flit counted. */
export function busyVcs(valid: Signal, last: Signal): Signal {
  const wasBusy = register('was_busy', valid.width, { reset: 0 });
  const busy = named('busy', or(and(wasBusy, not(valid)), when(not(last), valid)));
  wasBusy.next(busy);
  return busy;
}

const DESCRIPTION = `What an output port knows of the VCs downstream. A credit is counted as its flit \
crosses the link, a cycle after the grant, which keeps the counters off the allocator's path.`;

function outputPort(vcs: number, credits: number, drains: boolean): Module {
  return defineModule('output_port', DESCRIPTION, (io) => {
    const send = io.input('send', vcs, 'one-hot by VC: a flit is granted');
    const last = io.input('last', 1, 'the flit that is crossing now ends its packet');
    const credit = io.input('credit', vcs);

    const valid = delayed('valid', send, { reset: 0 });
    const counters = creditCounts('', { slots: credits, credit, spent: valid });
    const busy = busyVcs(valid, last);

    io.output('valid', valid);
    io.output('has_credit', concat(counters.map(({ next }) => next.nonZero)));
    if (drains) io.output('drained', concat(counters.map(({ next }) => next.full)));
    io.output('busy', busy, 'a packet has begun and not ended');
  });
}

export interface Output {
  /** To be driven: the VC on which a flit is granted. */
  readonly send: Wire;
  /** To be driven: the flit that is crossing the switch ends its packet. */
  readonly last: Wire;
  readonly hasCredit: Signal;
  readonly hasRoom: Signal;
  readonly busy: Signal;
  /** `send`, a cycle later. */
  readonly valid: Signal;
}

export function placeOutput(router: RouterSpec, index: number, credit: Signal): Output {
  const { name, role, outputVcs, credits } = router.ports[index];
  const drains = router.routing.drainVcs && role === 'link';
  const send = wire(`${name}_send`, outputVcs);
  const last = wire(`${name}_last`, 1);
  const port = instance(`${name}_output`, outputPort(outputVcs, credits, drains), {
    send,
    last,
    credit,
  });
  return {
    send,
    last,
    hasCredit: port.output('has_credit'),
    hasRoom: port.output(drains ? 'drained' : 'has_credit'),
    busy: port.output('busy'),
    valid: port.output('valid'),
  };
}
