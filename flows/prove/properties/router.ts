// A router's credit links, on its pins, and its input buffer.
import { indices } from '../../../design/numbers.ts';
import type { RouterSpec } from '../../../design/router.ts';
import { positionPin } from '../../../generators/routers/pins.ts';
import { and, bit, concat, delayed, not, or, type Signal, split, xor } from '../../../hdl/index.ts';
import type { Pins, Property } from '../checker.ts';
import { follow, type Occupancy, occupancy, queueContents, wrongBits } from './fifo.ts';
import { anyIndex, atMostOne, several } from './logic.ts';

/** The pins of one direction of a link, and the slots that its receiver has for each VC. */
interface Link {
  readonly valid: string;
  readonly credit: string;
  readonly slots: number;
}

function flitsOwed(pins: Pins, { valid, credit, slots }: Link): Occupancy[] {
  const [sent, returned] = [pins.read(valid), pins.read(credit)];
  return indices(sent.width).map((vc) =>
    occupancy(`${valid}${vc}_owed`, slots, bit(sent, vc), bit(returned, vc)),
  );
}

const fullVcs = (vcs: readonly Occupancy[]): Signal => concat(vcs.map((vc) => vc.full));
const emptyVcs = (vcs: readonly Occupancy[]): Signal => concat(vcs.map((vc) => vc.empty));

/** Plays any lawful sender. Gives the VCs on which the block returns a credit that it does not owe. */
export function checkReceiver(pins: Pins, link: Link): Signal {
  const owed = flitsOwed(pins, link);
  const credit = pins.read(link.credit);
  pins.restrict(link.valid, (wish) => and(atMostOne(wish), or(credit, not(fullVcs(owed)))));
  return and(credit, emptyVcs(owed));
}

/** Plays any lawful receiver. Gives the VCs on which the block sends without a credit. */
export function checkSender(pins: Pins, link: Link): Signal {
  const owed = flitsOwed(pins, link);
  pins.restrict(link.credit, (wish) => and(wish, not(emptyVcs(owed))));
  return and(pins.read(link.valid), fullVcs(owed), not(pins.read(link.credit)));
}

export function noOverflow(violations: readonly Signal[]): Property {
  return {
    name: 'no-overflow',
    claim: 'No flit is sent without a credit',
    violated: concat(violations),
  };
}

export function noSpareCredit(violations: readonly Signal[]): Property {
  return {
    name: 'no-spare-credit',
    claim: 'No more credits go back than flits came in',
    violated: concat(violations),
  };
}

export function routerProperties(router: RouterSpec, pins: Pins): Property[] {
  for (const digit of router.position) {
    pins.restrict(positionPin(digit), () => anyIndex(`fixed_${digit.name}`, digit.radix));
  }
  const link = (side: string, slots: number): Link => ({
    valid: `${side}_valid`,
    credit: `${side}_credit`,
    slots,
  });
  const credited = router.ports.filter(({ protocol }) => protocol.flowControl === 'credit');
  const overflows = credited.map((port) =>
    checkSender(pins, link(`${port.name}_out`, port.credits)),
  );
  const spareCredits = credited.map((port) =>
    checkReceiver(pins, link(`${port.name}_in`, port.slots)),
  );
  const doubles = router.ports.map(({ name }) => several(pins.read(`${name}_out_valid`)));
  return [
    ...(credited.length > 0 ? [noOverflow(overflows), noSpareCredit(spareCredits)] : []),
    { name: 'one-vc', claim: 'A flit leaves on one VC only', violated: concat(doubles) },
  ];
}

export function bufferProperties({ depth }: RouterSpec, pins: Pins): Property[] {
  const [pushes, pops] = [pins.read('push'), pins.read('pop')];
  const held = flitsOwed(pins, { valid: 'push', credit: 'pop', slots: depth });
  pins.restrict('push', (wish) => and(atMostOne(wish), not(fullVcs(held))));
  pins.restrict('pop', (wish) => and(atMostOne(wish), not(emptyVcs(held))));

  const fronts = split(pins.read('front_control'), pins.read('control').width);
  const wrong = held.flatMap(({ count }, vc) => {
    const pop = bit(pops, vc);
    const flit = follow(`vc${vc}_flit`, pins, { count, push: bit(pushes, vc), pop });
    const left = delayed(`vc${vc}_flit_left`, and(flit.isFirst, pop), { reset: 0 });
    return [
      wrongBits(flit.isFirst, fronts[vc], flit.remember('control', pins.read('control'))),
      wrongBits(left, pins.read('popped_data'), flit.remember('data', pins.read('data'))),
    ];
  });
  return [
    ...queueContents(pins.read('front_valid'), emptyVcs(held), concat(wrong)),
    {
      name: 'credit-per-flit',
      claim: 'Each flit that leaves gives one credit, in the next cycle',
      violated: xor(pins.read('popped'), delayed('freed', pops, { reset: 0 })),
    },
  ];
}
