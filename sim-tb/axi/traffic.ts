// Random transactions, of every shape that the protocol allows.
import { lastAddress } from '../../design/axi/address.ts';
import type { AxiDesign } from '../../design/axi/design.ts';
import type { AxiPort } from '../../design/axi/ports.ts';
import { BURST } from '../../design/axi/signals.ts';
import { indices } from '../../design/numbers.ts';
import {
  alignedTo,
  liteRequest,
  offsetIn,
  type Request,
  type WriteBeat,
} from '../../model/axi/bus.ts';
import type { Random } from '../../model/random.ts';
import { oneOf, randomBits } from '../draw.ts';
import {
  LONGEST_FIXED_BURST,
  MEMORY_TYPES,
  mayBeExclusive,
  PAGE_BYTES,
  spanOfBeat,
  strobesOf,
  WRAP_LENGTHS,
} from './bursts.ts';
import type { Climate } from './climate.ts';

/** How far from the edge of a range an address counts as near it, in words of the bus. */
const NEAR_WORDS = 4;
const REMEMBERED_WRITES = 16;

export class Traffic {
  /** The subordinate that the present phase picks on. */
  hotSpot = 0;
  readonly #design: AxiDesign;
  readonly #random: Random;
  /** Where the latest writes went, so that reads find data. */
  readonly #written: bigint[] = [];

  constructor(design: AxiDesign, random: Random) {
    this.#design = design;
    this.#random = random;
  }

  request(port: AxiPort, climate: Climate): Request {
    const random = this.#random;
    const busBytes = port.dataWidth / 8;
    const plain = liteRequest(this.#address(climate), random.below(8), busBytes);
    const size = port.isLite || random.chance(0.6) ? plain.size : random.below(plain.size);
    const addr = random.chance(0.6) ? alignedTo(plain.addr, 1 << size) : plain.addr;
    if (port.isLite) return { ...plain, addr };
    const request = {
      ...this.#shaped({ ...plain, addr, size }, climate.longest),
      id: this.#id(port, climate),
      cache: oneOf(random, MEMORY_TYPES),
      qos: random.below(16),
    };
    return { ...request, lock: Number(mayBeExclusive(request) && random.chance(0.2)) };
  }

  /** Lanes without a strobe hold data too. */
  beatsOf(port: AxiPort, request: Request): WriteBeat[] {
    const random = this.#random;
    const busBytes = port.dataWidth / 8;
    this.#written.push(request.addr);
    if (this.#written.length > REMEMBERED_WRITES) this.#written.shift();
    const isSparse = random.chance(0.4);
    return indices(request.len + 1).map((beat) => {
      const allowed = strobesOf(spanOfBeat(request, beat), busBytes);
      const sparse = random.chance(0.15) ? 0n : allowed & randomBits(random, busBytes);
      const data = randomBits(random, port.dataWidth);
      return { data, strb: isSparse ? sparse : allowed, last: beat === request.len };
    });
  }

  /** Often two IDs that differ in one bit, which a comparison could miss. */
  #id({ idWidth }: AxiPort, { ids }: Climate): number {
    const random = this.#random;
    const all = 2 ** idWidth;
    if (ids < all || random.chance(0.7)) return random.below(Math.min(ids, all));
    return 2 ** random.below(idWidth + 1) % all;
  }

  /** Gives a single beat a burst type and a length. */
  #shaped(single: Request, longest: number): Request {
    const random = this.#random;
    const bytes = 1 << single.size;
    const aligned = alignedTo(single.addr, bytes);
    const wraps = WRAP_LENGTHS.filter((length) => length <= longest);
    if (wraps.length > 0 && random.chance(0.25)) {
      return { ...single, addr: aligned, burst: BURST.wrap, len: oneOf(random, wraps) - 1 };
    }
    const lenUpTo = (most: number): number => (random.chance(0.4) ? most - 1 : random.below(most));
    if (random.chance(0.2)) {
      const len = lenUpTo(Math.min(longest, LONGEST_FIXED_BURST));
      return { ...single, burst: BURST.fixed, len };
    }
    // A burst that would leave its page either starts earlier or is cut short.
    const len = lenUpTo(Math.min(longest, PAGE_BYTES / bytes));
    const room = (PAGE_BYTES - offsetIn(aligned, PAGE_BYTES)) / bytes;
    const excess = Math.max(0, len + 1 - room);
    if (random.chance(0.3)) return { ...single, len: len - excess };
    return { ...single, addr: single.addr - BigInt(excess * bytes), len };
  }

  /** Faults of decoding lie at the edges of a range, and one bit away from it. */
  #address({ hot, unmapped }: Climate): bigint {
    const random = this.#random;
    const { subordinates, addressWidth, dataWidth } = this.#design;
    const isHot = random.chance(hot);
    const { ranges } = isHot ? subordinates[this.hotSpot] : oneOf(random, subordinates);
    const range = oneOf(random, ranges);
    const near = BigInt(random.below((NEAR_WORDS * dataWidth) / 8)) % range.size;
    const inside = range.base + (randomBits(random, addressWidth) % range.size);
    if (random.chance(unmapped)) {
      const flipped = inside ^ (1n << BigInt(random.below(addressWidth)));
      const outside = [range.base - 1n - near, lastAddress(range) + 1n + near, flipped];
      return BigInt.asUintN(addressWidth, oneOf(random, outside));
    }
    if (!isHot && this.#written.length > 0 && random.chance(0.4)) {
      return oneOf(random, this.#written);
    }
    return oneOf(random, [range.base + near, lastAddress(range) - near, inside, inside]);
  }
}
