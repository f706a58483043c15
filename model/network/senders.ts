// The sending half of every endpoint, from "Endpoints, to the cycle" in docs/network.md.

import type { NetworkDesign } from '../../design/blocks/network.ts';
import { indices, lowBits, lowestBit } from '../../design/numbers.ts';
import { laneOf } from '../../design/routing/in-order.ts';
import type { Routing } from '../../design/routing/routing.ts';
import { liveNodes } from '../../design/topologies/graph.ts';
import { NONE } from '../arbiters/bank.ts';
import { allBits, type Bits, clearBit, isSet, noBits, setBit } from '../parts/bits.ts';
import { Credits } from '../parts/credits.ts';
import { type Flit, type FlitPool, lastBit, NO_FLIT } from '../parts/flits.ts';
import { channelOf, type Wires } from '../parts/wires.ts';
import type { LossLog } from './guards.ts';
import { StreamPins } from './pins.ts';
import { ClassTurns } from './turns.ts';

export class Senders {
  readonly pins: StreamPins;
  readonly badDest: Bits;
  /** By node. */
  readonly credits: readonly Credits[];
  private readonly pool: FlitPool;
  private readonly routing: Routing;
  private readonly losses: LossLog | undefined;
  private readonly live: Bits;
  /** By node: its router port. */
  private readonly ports: Int32Array;
  /** By endpoint: its node, and the first VC of its class. */
  private readonly nodes: Int32Array;
  private readonly firstVcs: Uint8Array;
  /** Absent with one class, which has the port to itself. */
  private readonly turns: ClassTurns | undefined;
  /** By destination: a mask of a class's VCs on which a frame may start. None if it is no node. */
  private readonly allowed: Int32Array;
  /** By endpoint: the beat in its skid register. */
  private readonly skids: Int32Array;
  private readonly skidding: Bits;
  /** By endpoint: the destination and the VC of the frame under way, or `NONE` between frames. */
  private readonly destinations: Int32Array;
  private readonly vcs: Int8Array;

  constructor(
    { topology, router, addressWidth }: NetworkDesign,
    ports: Int32Array,
    pool: FlitPool,
    losses?: LossLog,
  ) {
    const { classes } = router;
    const endpoints = classes.count * ports.length;
    this.nodes = Int32Array.from(indices(endpoints), (endpoint) => endpoint % ports.length);
    this.firstVcs = Uint8Array.from(
      indices(endpoints),
      (endpoint) => Math.floor(endpoint / ports.length) * classes.vcs,
    );
    this.turns = classes.count > 1 ? new ClassTurns(ports.length, classes.hasPriority) : undefined;
    this.pins = new StreamPins(endpoints);
    this.live = allBits(endpoints);
    for (const index of indices(classes.count)) {
      for (const node of topology.deadNodes) clearBit(this.live, index * ports.length + node);
    }
    this.pins.ready.set(this.live);
    this.badDest = noBits(endpoints);
    const { slots } = router.ports[topology.nodes[0].port];
    this.credits = Array.from(ports, () => new Credits(router.vcs, slots));
    this.pool = pool;
    this.routing = router.routing;
    this.losses = losses;
    this.ports = ports;
    this.allowed = new Int32Array(2 ** addressWidth);
    for (const node of liveNodes(topology)) {
      const lane = 1 << laneOf(node, router.address, classes.vcs);
      this.allowed[node] = router.ordering === 'any' ? lowBits(classes.vcs) : lane;
    }
    this.skids = new Int32Array(endpoints);
    this.skidding = noBits(endpoints);
    this.destinations = new Int32Array(endpoints).fill(NONE);
    this.vcs = new Int8Array(endpoints).fill(NONE);
  }

  /** Adds the flits that reach the routers in this cycle. */
  step(arrivals: Wires): void {
    const { valid } = this.pins;
    for (let word = 0; word < valid.length; word++) {
      this.badDest[word] = 0;
      const offering = (valid[word] & this.live[word]) | this.skidding[word];
      for (let rest = offering; rest !== 0; rest &= rest - 1) {
        const endpoint = (word << 5) + lowestBit(rest);
        const skid = this.skids[endpoint];
        const flit = skid === NO_FLIT ? this.#accept(endpoint) : skid;
        if (flit === NO_FLIT) continue;
        const waiting = this.#offer(endpoint, flit, arrivals) ? NO_FLIT : flit;
        if (waiting !== skid) this.#setSkid(endpoint, waiting);
      }
    }
    if (this.turns) this.#takeTurns(this.turns, arrivals);
  }

  /** Whether the flit is sent at once. Where classes take turns, it waits for all to have asked. */
  #offer(endpoint: number, flit: Flit, arrivals: Wires): boolean {
    const usable = this.#usableVcs(endpoint, flit);
    if (usable === 0) return false;
    if (this.turns) this.turns.ask(endpoint);
    else this.#send(endpoint, flit, lowestBit(usable), arrivals);
    return !this.turns;
  }

  #takeTurns(turns: ClassTurns, arrivals: Wires): void {
    for (let endpoint = turns.nextWinner(); endpoint !== NONE; endpoint = turns.nextWinner()) {
      const flit = this.skids[endpoint];
      this.#send(endpoint, flit, lowestBit(this.#usableVcs(endpoint, flit)), arrivals);
      this.#setSkid(endpoint, NO_FLIT);
    }
  }

  /** The beat on the pins as a flit, or `NO_FLIT` if it is dropped. */
  #accept(endpoint: number): Flit {
    const { last, node, tag } = this.pins;
    const isLast = isSet(last, endpoint);
    const isFirst = this.destinations[endpoint] === NONE;
    const destination = isFirst ? node[endpoint] : this.destinations[endpoint];
    this.destinations[endpoint] = isLast ? NONE : destination;
    const source = this.nodes[endpoint];
    if (this.allowed[destination] === 0 || this.routing.admits?.(source, destination) === false) {
      if (isFirst) setBit(this.badDest, endpoint);
      if (isLast) this.losses?.frames.push(tag[endpoint]);
      return NO_FLIT;
    }
    const flit = this.pool.create(tag[endpoint], source, destination, isLast);
    this.pool.setState(flit, this.routing.initialState(source, destination));
    return flit;
  }

  /** A mask of the VCs that the flit may take, and that have a credit. */
  #usableVcs(endpoint: number, flit: Flit): number {
    const current = this.vcs[endpoint];
    const allowed =
      current === NONE
        ? this.allowed[this.pool.destination(flit)] << this.firstVcs[endpoint]
        : 1 << current;
    return allowed & this.credits[this.nodes[endpoint]].available;
  }

  #send(endpoint: number, flit: Flit, vc: number, arrivals: Wires): void {
    const node = this.nodes[endpoint];
    this.credits[node].spend(vc);
    this.vcs[endpoint] = lastBit(flit) === 1 ? NONE : vc;
    arrivals.addFlit(channelOf(this.ports[node], vc), flit);
  }

  #setSkid(endpoint: number, flit: Flit): void {
    this.skids[endpoint] = flit;
    setBit(flit === NO_FLIT ? this.pins.ready : this.skidding, endpoint);
    clearBit(flit === NO_FLIT ? this.skidding : this.pins.ready, endpoint);
  }
}
