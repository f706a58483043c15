import { indices } from '../../design/numbers.ts';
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
  when,
} from '../../hdl/index.ts';
import { level } from '../parts/level.ts';

const DESCRIPTION = `What an output port knows of the VCs downstream. A credit is counted as its flit \
crosses the link, a cycle after the grant, which keeps the counters off the allocator's path.`;

export function outputPort(vcs: number, credits: number, drains: boolean): Module {
  return defineModule('output_port', DESCRIPTION, (io) => {
    const send = io.input('send', vcs, 'one-hot by VC: a flit is granted');
    const last = io.input('last', 1, 'the flit that is crossing now ends its packet');
    const credit = io.input('credit', vcs);

    const valid = delayed('valid', send, { reset: 0 });
    const counters = indices(vcs).map((vc) =>
      level(`vc${vc}_credits`, {
        capacity: credits,
        start: 'full',
        up: bit(credit, vc),
        down: bit(valid, vc),
        note: 'free slots downstream',
      }),
    );

    const wasBusy = register('was_busy', vcs, { reset: 0 });
    const busy = named('busy', or(and(wasBusy, not(valid)), when(not(last), valid)));
    wasBusy.next(busy);

    io.output('valid', valid);

    io.output('has_credit', concat(counters.map(({ next }) => next.nonZero)));
    if (drains) io.output('drained', concat(counters.map(({ next }) => next.full)));
    io.output('busy', busy, 'a packet has begun and not ended');
  });
}
