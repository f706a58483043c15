// What stands in for the receiver of a dead link: "Draining" in docs/faults.md.
import type { NetworkDesign } from '../../design/blocks/network.ts';
import { DROP_COUNT_WIDTH } from '../../design/faults.ts';
import { lowBits } from '../../design/numbers.ts';
import { type Bits, noBits } from '../parts/bits.ts';
import { type Flit, type FlitPool, lastBit } from '../parts/flits.ts';
import { type Channel, portOf, type Wires } from '../parts/wires.ts';
import type { Losses } from './pins.ts';

export class LossLog implements Losses {
  drainedFlits = 0;
  readonly frames: number[] = [];
}

export class Guards {
  readonly dropped: Bits;
  readonly #pool: FlitPool;
  readonly #losses: LossLog;
  readonly #ports: number;
  /** On other links the sender sees a level, which is high unless a receiver lowers it. */
  readonly #returnsCredits: boolean;

  constructor({ topology, router }: NetworkDesign, pool: FlitPool, losses: LossLog) {
    this.dropped = noBits(topology.routers * DROP_COUNT_WIDTH);
    this.#pool = pool;
    this.#losses = losses;
    this.#ports = router.ports.length;
    this.#returnsCredits = router.flowControl === 'credit';
  }

  /** A flit is on a dead link in this cycle. `next` is what reaches the routers in the next. */
  drain(channel: Channel, flit: Flit, next: Wires): void {
    if (this.#returnsCredits) next.addCredit(channel);
    this.#losses.drainedFlits++;
    if (lastBit(flit)) {
      this.#losses.frames.push(this.#pool.tag(flit));
      this.#count(Math.floor(portOf(channel) / this.#ports));
    }
    this.#pool.release(flit);
  }

  #count(router: number): void {
    const place = router * DROP_COUNT_WIDTH;
    const field = lowBits(DROP_COUNT_WIDTH) << (place & 31);
    const word = this.dropped[place >> 5];
    this.dropped[place >> 5] = (word & ~field) | ((word + (1 << (place & 31))) & field);
  }
}
