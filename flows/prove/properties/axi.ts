// The parts of an AXI interconnect on which its address map, its order and its handshakes rest.

import { type AddressRange, lastAddress } from '../../../design/axi/address.ts';
import type { AxiDesign } from '../../../design/axi/design.ts';
import type { Subordinate } from '../../../design/axi/ports.ts';
import { type Channel, fieldsOf } from '../../../design/axi/signals.ts';
import {
  and,
  concat,
  constant,
  delayed,
  equal,
  lessThan,
  mux,
  not,
  or,
  register,
  type Signal,
  xor,
} from '../../../hdl/index.ts';
import type { Pins, Property } from '../checker.ts';
import { wrongBits } from './fifo.ts';
import { anyConstant, differs, tally } from './logic.ts';

function contains(ranges: readonly AddressRange[], address: Signal): Signal {
  const bound = (value: bigint): Signal => constant(value, address.width);
  const misses = (range: AddressRange): Signal =>
    or(lessThan(address, bound(range.base)), lessThan(bound(lastAddress(range)), address));
  return not(and(...ranges.map(misses)));
}

export function addressMapProperties({ subordinates }: AxiDesign, pins: Pins): Property[] {
  const [address, mapped, target] = ['address', 'mapped', 'target'].map(pins.read);
  const owners = subordinates.map(({ node, ranges }) => ({ node, has: contains(ranges, address) }));
  return [
    {
      name: 'mapped',
      claim: 'An address is mapped exactly if a range contains it',
      violated: xor(mapped, or(...owners.map(({ has }) => has))),
    },
    {
      name: 'target',
      claim: "It then goes to that subordinate's node",
      violated: concat(owners.map(({ node, has }) => and(has, not(equal(target, node))))),
    },
  ];
}

/** The solver cannot relate a count of transactions to more slots than this. */
export const MOST_PROVABLE_SLOTS = 2;

/** One ID is watched, and it is any ID. Only a transaction that is open may end. */
export function openTableProperties({ outstanding, idWidth }: AxiDesign, pins: Pins): Property[] {
  const [target, starts, ends, mayStart] = ['target', 'starts', 'ends', 'may_start'].map(pins.read);
  const watched = anyConstant('watched', idWidth);
  const [isNext, isEnded] = ['id', 'ended_id'].map((pin) => equal(pins.read(pin), watched));
  const opens = and(starts, isNext);
  const isOpen = not(equal(tally('open', outstanding, opens, and(ends, isEnded)), 0));
  pins.restrict('starts', (wish) => and(wish, mayStart));
  pins.restrict('ends', (wish) => and(wish, or(isOpen, not(isEnded))));
  const latest = register('latest_target', target.width, { reset: 0 });
  latest.next(target, opens);
  return [
    {
      name: 'one-target',
      claim: 'No transaction starts while its ID is open at another subordinate',
      violated: and(opens, isOpen, differs(target, latest)),
    },
    {
      name: 'not-empty',
      claim: 'No DECERR can overtake: the table is not empty while a transaction is open',
      violated: and(isOpen, pins.read('is_empty')),
    },
  ];
}

/** Of the half of a Lite bridge that has this address channel. */
export function bridgeProperties(
  { ranges }: Subordinate,
  channel: Channel,
  pins: Pins,
): Property[] {
  const isInside = (prefix: string): Signal =>
    contains(ranges, pins.read(`${prefix}${channel}addr`));
  return [
    {
      name: 'in-range',
      claim: "A burst that starts in the subordinate's ranges makes no transfer outside them",
      violated: and(pins.read(`${channel}valid`), isInside('burst_'), not(isInside(''))),
    },
  ];
}

function wasStalled(pins: Pins, prefix: string): Signal {
  const stalls = and(pins.read(`${prefix}valid`), not(pins.read(`${prefix}ready`)));
  return delayed(`${prefix}_stalled`, stalls, { reset: 0 });
}

function before(pins: Pins, pin: string): Signal {
  return delayed(`${pin}_before`, pins.read(pin), { reset: 0 });
}

/** Given networks that keep a beat on offer until it is taken. */
export function subordinateProperties(design: AxiDesign, pins: Pins): Property[] {
  for (const prefix of ['write_t', 'read_t']) {
    const isHeld = wasStalled(pins, prefix);
    for (const pin of ['valid', 'data', 'id', 'last'].map((field) => prefix + field)) {
      pins.restrict(pin, (anything) => mux(isHeld, before(pins, pin), anything));
    }
  }
  const changes = (channel: Channel): Signal[] => {
    const isHeld = wasStalled(pins, channel);
    const fields = fieldsOf(design, { ...design, isLite: false }, channel).map(({ name }) => name);
    const offer = ['valid', ...fields].map((field) => channel + field);
    return offer.map((pin) => wrongBits(isHeld, pins.read(pin), before(pins, pin)));
  };
  return [
    {
      name: 'stable',
      claim: 'AW, W and AR stay on offer, unchanged, until they are taken',
      violated: concat((['aw', 'w', 'ar'] as const).flatMap(changes)),
    },
  ];
}
