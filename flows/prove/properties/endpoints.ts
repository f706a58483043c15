// The two ends of a network, where AXI4-Stream beats become flits and flits become beats.

import type { NetworkDesign } from '../../../design/blocks/network.ts';
import type { Topology } from '../../../design/topologies/topology.ts';
import {
  and,
  anyBit,
  concat,
  equal,
  lessThan,
  mux,
  not,
  or,
  register,
  type Signal,
  struct,
} from '../../../hdl/index.ts';
import type { Pins, Property } from '../checker.ts';
import { follow, occupancy, queueContents, wrongBits } from './fifo.ts';
import { anyConstant, overlaps, toOneHot } from './logic.ts';
import { checkReceiver, checkSender, noOverflow, noSpareCredit } from './router.ts';
import { atFrameStart } from './switch.ts';

export function ejectorProperties({ router, topology }: NetworkDesign, pins: Pins): Property[] {
  const slots = router.ports[topology.nodes[0].port].credits;
  const spareCredit = checkReceiver(pins, { valid: 'valid', credit: 'credit', slots });
  const [push, valid] = [pins.read('valid'), pins.read('tvalid')];
  const pop = and(valid, pins.read('tready'));
  const { count, empty } = occupancy('beats', slots, push, pop);
  const beat = follow('beat', pins, { count, push, pop });

  const { data, last, source } = struct(router.flit.fields).unpack(pins.read('flit'));
  const sent = concat([data, last, ...(source ? [source] : [])]);
  const offered = concat(['tdata', 'tlast', ...(source ? ['tid'] : [])].map(pins.read));
  const expected = beat.remember('contents', sent);
  return [
    noSpareCredit([spareCredit]),
    ...queueContents(valid, empty, wrongBits(beat.isFirst, offered, expected)),
  ];
}

/** A frame for this node is not to be swallowed. */
function isSent({ nodes, deadNodes }: Topology, pins: Pins, dest: Signal): Signal {
  if (!pins.has('admitted')) {
    const isDead = or(...deadNodes.map((node) => equal(dest, node)));
    return and(lessThan(dest, nodes.length), not(isDead));
  }
  pins.restrict('admitted', () => anyConstant('fixed_admitted', nodes.length));
  return overlaps(pins.read('admitted'), toOneHot('dest_node', dest, nodes.length));
}

export function injectorProperties({ router, topology }: NetworkDesign, pins: Pins): Property[] {
  const { slots } = router.ports[topology.nodes[0].port];
  const overflow = checkSender(pins, { valid: 'valid', credit: 'credit', slots });
  const accepted = and(pins.read('tvalid'), pins.read('tready'));
  const dest = atFrameStart('frame', accepted, pins.read('tlast'), pins.read('tdest'));
  const comes = and(accepted, isSent(topology, pins, dest));
  const goes = anyBit(pins.read('valid'));

  // A beat leaves in the cycle in which it comes, or else from the one-beat skid register.
  const waiting = register('waiting', 1, { reset: 0 });
  waiting.next(and(or(waiting, comes), not(goes)));
  const beat = concat([pins.read('tdata'), pins.read('tlast')]);
  const kept = register('kept', beat.width, { reset: 0 });
  kept.next(beat, comes);
  const { data, last } = struct(router.flit.fields).unpack(pins.read('flit'));
  return [
    noOverflow([overflow]),
    {
      name: 'no-loss',
      claim: 'No beat is taken while one waits, and no flit is sent without a beat',
      violated: mux(waiting, comes, and(goes, not(comes))),
    },
    {
      name: 'in-order',
      claim: 'Beats become flits unchanged, once each and in order',
      violated: wrongBits(goes, concat([data, last]), mux(waiting, kept, beat)),
    },
  ];
}
