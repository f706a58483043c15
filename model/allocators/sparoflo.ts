// Kumar et al., "A 4.6Tbits/s 3.6GHz Single-cycle NoC Router with a Novel Switch Allocator".
import { hasBit, hasSeveralBits, lowestBit } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import { NONE } from '../arbiters/bank.ts';
import { nextBit } from '../parts/bits.ts';
import { Offers } from './offers.ts';
import type { Matcher, Pairs } from './pairs.ts';
import { type PortArbiters, portArbiters } from './port-arbiters.ts';

export class Sparoflo implements Matcher {
  readonly events = {
    /** Inputs that two or more outputs granted. */
    conflict: 0,
    /** Those of them that sent nothing, having presented more than two requests. */
    abort: 0,
    /** Cycles in which an input presented a request from its retry queue. */
    retry: 0,
    /** Cycles in which an input's retry queue lost entries that no longer asked. */
    withdrawal: 0,
    /** Grants that passed the arbiter by RO, and by FLO. */
    recreation: 0,
    flow: 0,
  };

  readonly #spec: AllocatorSpec;
  readonly #arbiters: PortArbiters;

  // By input of each allocator.
  readonly #queues: Int32Array;
  readonly #topLosers: Int8Array;
  readonly #pointers: Uint8Array;

  // Within one cycle.
  /** By input: a mask of outputs. */
  readonly #presented: Int32Array;
  /** By output: the input that RO or FLO lets past its arbiter, or `NONE`. */
  readonly #favourites: Int8Array;
  readonly #bids: Offers;
  readonly #grants: Offers;

  constructor(spec: AllocatorSpec, allocators: number) {
    const { ports, sources } = spec;
    this.#spec = spec;
    this.#arbiters = portArbiters(spec, allocators, sources);
    this.#queues = new Int32Array(allocators * ports);
    this.#topLosers = new Int8Array(allocators * ports).fill(NONE);
    this.#pointers = new Uint8Array(allocators * ports);
    this.#presented = new Int32Array(ports);
    this.#favourites = new Int8Array(ports).fill(NONE);
    this.#bids = new Offers(ports);
    this.#grants = new Offers(ports);
  }

  match(pairs: Pairs): void {
    for (let input = 0; input < this.#spec.ports; input++) this.#present(pairs, input);
    while (!this.#bids.isEmpty) this.#grant(pairs, this.#bids.takePort());
    while (!this.#grants.isEmpty) this.#resolve(pairs, this.#grants.takePort());
  }

  #present(pairs: Pairs, input: number): void {
    const port = pairs.allocator * this.#spec.ports + input;
    const asked = pairs.rows[input];
    const topLoser = this.#topLosers[port];
    const queue = this.#queues[port] & asked;
    if (queue !== this.#queues[port]) this.events.withdrawal++;
    this.#queues[port] = queue;
    this.#topLosers[port] = NONE;
    if (asked === 0) return;

    const isRecreating = topLoser !== NONE && hasBit(queue, topLoser);
    let presented = asked;
    if (isRecreating) presented = 1 << topLoser;
    else if (queue !== 0) presented = 1 << this.#bestRanked(pairs, input, queue);
    else if (!this.#spec.spa) presented = 1 << this.#bestRanked(pairs, input, asked);
    if (queue !== 0) this.events.retry++;
    this.#presented[input] = presented;
    for (let rest = presented; rest !== 0; rest &= rest - 1) this.#bids.add(lowestBit(rest), input);

    const flow = pairs.flows[input];
    if (isRecreating && this.#spec.ro) {
      this.#favourites[topLoser] = input;
      this.events.recreation++;
    } else if (flow !== NONE && hasBit(presented, flow)) {
      this.#favourites[flow] = input;
      this.events.flow++;
    }
  }

  #grant({ allocator }: Pairs, output: number): void {
    const favourite = this.#favourites[output];
    this.#favourites[output] = NONE;
    const bids = this.#bids.at(output);
    const input = favourite === NONE ? this.#arbiters.serve(allocator, output, bids) : favourite;
    this.#grants.add(input, output);
  }

  #resolve(pairs: Pairs, input: number): void {
    const port = pairs.allocator * this.#spec.ports + input;
    const granted = this.#grants.at(input);
    const presented = this.#presented[input];
    const best = this.#bestRanked(pairs, input, granted);
    if (hasSeveralBits(granted)) {
      this.events.conflict++;
      this.#queues[port] = presented;
      const others = presented & ~(1 << best);
      if (hasSeveralBits(others)) {
        this.#topLosers[port] = best;
        this.events.abort++;
        return;
      }
      this.#topLosers[port] = lowestBit(others);
    }
    pairs.match(input, best);
    this.#queues[port] &= ~(1 << best);
    this.#pointers[port] = (best + 1) % this.#spec.ports;
  }

  #bestRanked({ allocator, flows }: Pairs, input: number, outputs: number): number {
    const flow = flows[input];
    if (flow !== NONE && hasBit(outputs, flow)) return flow;
    return nextBit(outputs, this.#pointers[allocator * this.#spec.ports + input]);
  }
}
