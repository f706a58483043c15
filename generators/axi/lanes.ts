// A narrow port on a wide bus: an address selects one lane of the port's width.
import { log2Ceiling } from '../../design/numbers.ts';
import {
  concat,
  repeat,
  type Signal,
  selectOneHot,
  slice,
  split,
  when,
  zeros,
} from '../../hdl/index.ts';
import { decode } from '../parts/one-hot.ts';

export class Lanes {
  readonly count: number;
  /** Address bits that count bytes within a lane. */
  readonly byteBits: number;
  /** Address bits that count lanes. */
  readonly indexBits: number;

  constructor(bus: { readonly dataWidth: number }, port: { readonly dataWidth: number }) {
    this.count = bus.dataWidth / port.dataWidth;
    this.byteBits = log2Ceiling(port.dataWidth / 8);
    this.indexBits = log2Ceiling(this.count);
  }

  of(address: Signal): Signal {
    return this.count === 1 ? zeros(1) : slice(address, this.byteBits, this.indexBits);
  }

  pick(lane: Signal, wide: Signal): Signal {
    if (this.count === 1) return wide;
    return selectOneHot(decode(lane, this.count), split(wide, wide.width / this.count));
  }

  /** Zero in the other lanes. */
  put(lane: Signal, narrow: Signal): Signal {
    if (this.count === 1) return narrow;
    return concat(decode(lane, this.count).map((isChosen) => when(isChosen, narrow)));
  }

  fill(narrow: Signal): Signal {
    return repeat(narrow, this.count);
  }
}
