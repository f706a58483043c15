import type { NetworkDesign } from '../../design/blocks/network.ts';
import {
  and,
  defineModule,
  delayed,
  type Module,
  named,
  struct,
  wire,
  zeros,
} from '../../hdl/index.ts';
import { queue } from '../buffers/queue.ts';

const DESCRIPTION = `Queues the flits from a router's endpoint port, and offers them as AXI4-Stream beats. \
The payload is zero while tvalid is low.`;

export function ejector({ router, addressWidth }: NetworkDesign, depth: number): Module {
  const kept = ['data', 'source', 'last'];
  const beatLayout = struct(router.flit.fields.filter(({ name }) => kept.includes(name)));
  return defineModule('ejector', DESCRIPTION, (io) => {
    const push = io.input('valid', 1);
    const flit = struct(router.flit.fields).unpack(io.input('flit', router.flit.width));
    const ready = io.input('tready', 1);

    const pop = wire('pop', 1);
    const beats = queue('', { depth, push, pop });
    pop.drive(and(beats.nonZero, ready));
    const read = beats.store('beat', beatLayout.pack(flit));
    const front = beatLayout.unpack(named('front', read(beats.readPointer, beats.nonZero)));

    io.output('credit', delayed('credit', pop, { reset: 0 }));
    io.output('tvalid', beats.nonZero);
    io.output('tdata', front.data);
    io.output('tlast', front.last);
    io.output('tid', front.source ?? zeros(addressWidth));
  });
}
