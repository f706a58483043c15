import type { NetworkDesign } from '../../design/blocks/network.ts';
import { destinationField } from '../../design/flit.ts';
import { indexWidth } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';
import {
  add,
  and,
  anyBit,
  concat,
  defineModule,
  delayed,
  type Module,
  mux,
  named,
  not,
  or,
  register,
  resize,
  type Signal,
  struct,
  when,
  wire,
  zeros,
} from '../../hdl/index.ts';
import { skidBuffer } from '../buffers/skid.ts';
import { promptCredits } from '../parts/credits.ts';
import { divide } from '../parts/divide.ts';
import { decode, lowestSet } from '../parts/one-hot.ts';
import { initialState } from '../routing/route-unit.ts';
import { isAdmitted, isLiveNode } from './live-node.ts';

/** A node number as the digits of the topology's addresses. */
function addressDigits({ router, topology }: NetworkDesign, node: Signal): Signal[] {
  let rest = node;
  let limit = topology.nodes.length;
  return router.address.map((digit) => {
    const { quotient, remainder } = divide(digit.name, rest, digit.radix, limit);
    rest = quotient;
    limit = Math.ceil(limit / digit.radix);
    return named(destinationField(digit), remainder);
  });
}

/** The VCs on which a frame may start: any, or the one that keeps its flow in order. */
function startingVcs(
  { ordering, classes, address }: RouterSpec,
  digits: readonly Signal[],
): Signal {
  const { vcs } = classes;
  if (ordering === 'any' || vcs === 1) return not(zeros(vcs));
  const limit = address.reduce((sum, { radix }) => sum + radix - 1, 1);
  const width = indexWidth(limit);
  const terms = digits.map((digit) => resize(digit, width));
  const sum = named(
    'digit_sum',
    terms.length === 0 ? zeros(width) : terms.reduce((a, b) => add(a, b)),
  );
  return named('lane', concat(decode(divide('lane', sum, vcs, limit).remainder, vcs)));
}

const DESCRIPTION = `Turns AXI4-Stream beats into flits for a router's endpoint port, in the cycle in \
which they come. A frame for a node that does not exist is swallowed.`;

export function injector(design: NetworkDesign): Module {
  const { router, topology, addressWidth } = design;
  const { dataWidth } = router;
  const { vcs, count: classCount } = router.classes;
  const { slots } = router.ports[topology.nodes[0].port];
  const beatLayout = struct([
    { name: 'data', width: dataWidth },
    { name: 'dest', width: addressWidth },
    { name: 'last', width: 1 },
  ]);
  return defineModule('injector', DESCRIPTION, (io) => {
    const node = io.input('node', addressWidth, "this endpoint's own number");
    const valid = io.input('tvalid', 1);
    const incoming = beatLayout.pack({
      data: io.input('tdata', dataWidth),
      dest: io.input('tdest', addressWidth),
      last: io.input('tlast', 1),
    });
    const credit = io.input('credit', vcs);

    const taken = wire('taken', 1);
    const skid = skidBuffer(valid, incoming, taken);
    const { data, dest: beatDest, last } = beatLayout.unpack(skid.beat);

    const inFrame = register('in_frame', 1, { reset: 0 });
    const frameDest = register('frame_dest', addressWidth, { note: "the first beat's tdest" });
    const dest = named('dest', mux(inFrame, frameDest, beatDest));
    frameDest.next(dest);
    const digits = addressDigits(design, dest);

    const sent = wire('valid', vcs);
    const hasCredit = promptCredits({
      slots,
      credit,
      spent: sent,
      note: 'free slots in the router',
    });

    const frameVc = register('frame_vc', vcs, { note: 'one-hot' });
    const exists = router.routing.admits
      ? isAdmitted(
          io.input('admitted', topology.nodes.length, 'the nodes that it may send to'),
          dest,
        )
      : named('exists', isLiveNode(topology, dest));
    const newVc = named(
      'new_vc',
      when(exists, lowestSet(named('usable', and(hasCredit, startingVcs(router, digits))))),
    );
    const offered = when(skid.valid, mux(inFrame, and(frameVc, hasCredit), newVc));
    if (classCount > 1) {
      const offeredVc = named('offered_vc', offered);
      io.output('request', anyBit(offeredVc), 'a beat is on offer, and has its credit');
      sent.drive(when(io.input('grant', 1, "it is this class's turn"), offeredVc));
    } else sent.drive(offered);
    taken.drive(or(anyBit(sent), and(skid.valid, not(exists))));
    inFrame.next(not(last), taken);
    frameVc.next(newVc, not(inFrame));

    const header = router.address.map((digit, place) => [destinationField(digit), digits[place]]);
    const state =
      router.routing.stateWidth > 0 && initialState(router.routing, topology, node, dest);
    const flit = struct(router.flit.fields).pack({
      data,
      source: node,
      ...Object.fromEntries(header),
      ...(state && { state }),
      last,
    });

    io.output('tready', skid.ready);
    io.output(
      'bad_dest',
      delayed('bad_dest', and(skid.valid, not(inFrame), not(exists)), { reset: 0 }),
    );
    io.output('valid', sent, 'one-hot by VC');
    io.output('flit', flit);
  });
}
