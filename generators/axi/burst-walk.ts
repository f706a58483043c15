// The addresses of the single transfers that a burst becomes at a Lite port.
import { lastAddress } from '../../design/axi/address.ts';
import type { AxiDesign } from '../../design/axi/design.ts';
import { PAGE_BITS, type Subordinate } from '../../design/axi/ports.ts';
import { BURST } from '../../design/axi/signals.ts';
import { indices } from '../../design/numbers.ts';
import {
  add,
  allBits,
  and,
  bit,
  concat,
  equal,
  HIGH,
  LOW,
  lessThan,
  named,
  not,
  or,
  register,
  repeat,
  resize,
  type Signal,
  selectOneHot,
  shiftUp,
  slice,
  when,
} from '../../hdl/index.ts';
import { decode } from '../parts/one-hot.ts';
import { isInRange } from './address-map.ts';
import { Lanes } from './lanes.ts';
import type { Signals } from './pins.ts';

export interface Transfer {
  readonly address: Signal;
  readonly lane: Signal;
  readonly endsBeat: Signal;
  /** The beat is wider than the port. */
  readonly isPart: Signal;
  readonly isStray: Signal;
}

const PAGE = 1n << BigInt(PAGE_BITS);

/** A WRAP burst has at most 16 beats. */
const WRAP_LENGTH_BITS = 4;

/** A burst starts in one of the ranges and stays in its page, so few bits can lead it astray. */
function isStray({ ranges }: Subordinate, address: Signal): Signal {
  if (ranges.every(({ base, size }) => (base | size) % PAGE === 0n)) return LOW;
  const pages = new Set(ranges.flatMap((range) => [range.base / PAGE, lastAddress(range) / PAGE]));
  const hits = ranges.map(({ base, size }) =>
    pages.size === 1
      ? isInRange(resize(address, PAGE_BITS), { base: base % PAGE, size })
      : isInRange(address, { base, size }),
  );
  return not(or(...hits));
}

/** The address bits that count within the block in which a WRAP burst wraps. */
function wrappingBits({ len, size }: Signals, inBeat: Signal, sizes: number): Signal {
  const length = resize(resize(len, WRAP_LENGTH_BITS), PAGE_BITS);
  const shifted = indices(sizes).map((places) => shiftUp(length, places));
  return or(selectOneHot(decode(size, sizes), shifted), resize(inBeat, PAGE_BITS));
}

/** Starts anew while `idle`, and moves on when `done`. `burst` is an AW or AR that holds still. */
export function walk(
  design: AxiDesign,
  port: Subordinate,
  burst: Signals,
  { idle, done }: Signals,
): Transfer {
  const lanes = new Lanes(design, port);
  const { byteBits, indexBits } = lanes;
  const busBits = byteBits + indexBits;
  const offset = register('offset', PAGE_BITS, { note: "the transfer's address within its page" });
  const inBeat = named(
    'in_beat',
    concat(indices(busBits).map((place) => not(lessThan(burst.size, place + 1)))),
    'the address bits that count within a beat',
  );
  const inTransfer = resize(resize(inBeat, byteBits), PAGE_BITS);
  const isLastLane = (): Signal => allBits(or(lanes.of(offset), not(lanes.of(inBeat))));
  const endsBeat = lanes.count === 1 ? HIGH : named('ends_beat', isLastLane());

  const wraps = equal(burst.burst, BURST.wrap);
  const restarts = and(equal(burst.burst, BURST.fixed), endsBeat);
  const counting = or(wrappingBits(burst, inBeat, busBits + 1), repeat(not(wraps), PAGE_BITS));
  const moving = named(
    'moving',
    when(and(not(idle), not(restarts)), counting),
    "the other bits are the start's",
  );
  const following = named('following', add(or(offset, inTransfer), 1));
  const { addr } = burst;
  offset.next(
    or(and(moving, following), and(not(moving), resize(addr, PAGE_BITS))),
    or(idle, done),
  );

  const page = addr.width > PAGE_BITS ? [slice(addr, PAGE_BITS, addr.width - PAGE_BITS)] : [];
  const address = named('address', concat([offset, ...page]));
  return {
    address,
    lane: lanes.of(offset),
    endsBeat,
    isPart: lanes.count === 1 ? LOW : bit(inBeat, byteBits),
    isStray: named('is_stray', isStray(port, address)),
  };
}
