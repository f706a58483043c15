// The sending half of every endpoint, from "Endpoints, to the cycle" in docs/network.md.
import type { NetworkDesign } from '../../design/blocks/network.ts';
import { lowBits } from '../../design/numbers.ts';
import { laneOf } from '../../design/routing/in-order.ts';
import type { Routing } from '../../design/routing/routing.ts';
import { liveNodes } from '../../design/topologies/graph.ts';
import { NONE } from '../arbiters/bank.ts';
import { allBits, type Bits, clearBit, isSet, lowestBit, noBits, setBit } from '../parts/bits.ts';
import { Credits } from '../parts/credits.ts';
import { type Flit, type FlitPool, lastBit, NO_FLIT } from '../parts/flits.ts';
import { channelOf, type Wires } from '../parts/wires.ts';
import { StreamPins } from './pins.ts';

export class Senders {
  readonly pins: StreamPins;
  readonly badDest: Bits;
  /** By endpoint. */
  readonly credits: readonly Credits[];
  readonly #pool: FlitPool;
  readonly #routing: Routing;
  readonly #live: Bits;
  /** By endpoint: its router port. */
  readonly #ports: Int32Array;
  /** By destination: a mask of the VCs on which a frame may start. None if there is no such node. */
  readonly #allowed: Int32Array;
  /** By endpoint: the beat in its skid register. */
  readonly #skids: Int32Array;
  readonly #skidding: Bits;
  /** By endpoint: the destination and the VC of the frame under way, or `NONE` between frames. */
  readonly #destinations: Int32Array;
  readonly #vcs: Int8Array;

  constructor(
    { topology, router, addressWidth }: NetworkDesign,
    ports: Int32Array,
    pool: FlitPool,
  ) {
    const endpoints = ports.length;
    this.pins = new StreamPins(endpoints);
    this.#live = allBits(endpoints);
    for (const node of topology.deadNodes) clearBit(this.#live, node);
    this.pins.ready.set(this.#live);
    this.badDest = noBits(endpoints);
    const { slots } = router.ports[topology.nodes[0].port];
    this.credits = Array.from(ports, () => new Credits(router.vcs, slots));
    this.#pool = pool;
    this.#routing = router.routing;
    this.#ports = ports;
    this.#allowed = new Int32Array(2 ** addressWidth);
    for (const node of liveNodes(topology)) {
      const lane = 1 << laneOf(node, router.address, router.vcs);
      this.#allowed[node] = router.ordering === 'any' ? lowBits(router.vcs) : lane;
    }
    this.#skids = new Int32Array(endpoints);
    this.#skidding = noBits(endpoints);
    this.#destinations = new Int32Array(endpoints).fill(NONE);
    this.#vcs = new Int8Array(endpoints).fill(NONE);
  }

  /** Adds the flits that reach the routers in this cycle. */
  step(arrivals: Wires): void {
    const { valid } = this.pins;
    for (let word = 0; word < valid.length; word++) {
      this.badDest[word] = 0;
      const offering = (valid[word] & this.#live[word]) | this.#skidding[word];
      for (let rest = offering; rest !== 0; rest &= rest - 1) {
        const endpoint = (word << 5) + lowestBit(rest);
        const skid = this.#skids[endpoint];
        const flit = skid === NO_FLIT ? this.#accept(endpoint) : skid;
        if (flit === NO_FLIT) continue;
        const waiting = this.#send(endpoint, flit, arrivals) ? NO_FLIT : flit;
        if (waiting !== skid) this.#setSkid(endpoint, waiting);
      }
    }
  }

  /** The beat on the pins as a flit, or `NO_FLIT` if it is dropped. */
  #accept(endpoint: number): Flit {
    const { last, node, tag } = this.pins;
    const isLast = isSet(last, endpoint);
    const isFirst = this.#destinations[endpoint] === NONE;
    const destination = isFirst ? node[endpoint] : this.#destinations[endpoint];
    this.#destinations[endpoint] = isLast ? NONE : destination;
    if (this.#allowed[destination] === 0) {
      if (isFirst) setBit(this.badDest, endpoint);
      return NO_FLIT;
    }
    const flit = this.#pool.create(tag[endpoint], endpoint, destination, isLast);
    this.#pool.setState(flit, this.#routing.initialState(endpoint, destination));
    return flit;
  }

  /** Whether the flit had a credit. */
  #send(endpoint: number, flit: Flit, arrivals: Wires): boolean {
    const current = this.#vcs[endpoint];
    const allowed = current === NONE ? this.#allowed[this.#pool.destination(flit)] : 1 << current;
    const usable = allowed & this.credits[endpoint].available;
    if (usable === 0) return false;
    const vc = lowestBit(usable);
    this.credits[endpoint].spend(vc);
    this.#vcs[endpoint] = lastBit(flit) === 1 ? NONE : vc;
    arrivals.addFlit(channelOf(this.#ports[endpoint], vc), flit);
    return true;
  }

  #setSkid(endpoint: number, flit: Flit): void {
    this.#skids[endpoint] = flit;
    setBit(flit === NO_FLIT ? this.pins.ready : this.#skidding, endpoint);
    clearBit(flit === NO_FLIT ? this.#skidding : this.pins.ready, endpoint);
  }
}
