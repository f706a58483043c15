import { lowestBit } from '../../design/numbers.ts';
import type { Losses, PinnedNetwork } from '../network/pins.ts';
import { allBits, type Bits, clearBit, isSet, putBit, setBit } from '../parts/bits.ts';
import type { Source } from './sources.ts';

const NEVER = Number.POSITIVE_INFINITY;

/** Told of each beat in the cycle in which it is taken. */
export interface Listener {
  beat(source: number): void;
  /** After the `beat` that ends a packet. */
  packet(created: number, latency: number, endpoint: number): void;
  /** In place of `packet`, for one that was drained or refused. */
  loss(created: number): void;
}

/** Plays sources into a network's pins, and takes every beat that comes out at once. */
export class Driver {
  cycle = 0;
  /** The latest cycle in which a beat came out, or a packet entered the empty network. */
  lastProgress = 0;
  private readonly network: PinnedNetwork;
  private readonly sources: readonly Source[];
  private readonly listener: Listener;
  /** By sender: the cycle of its next packet, or `NEVER` while it is sending one. */
  private readonly due: Float64Array;
  #earliest = 0;
  #drainedFlits = 0;
  /** By sender: the beats of its packet that are still to be accepted. */
  private readonly beatsLeft: Int32Array;
  private readonly accepted: Bits;
  /** By tag: when the packet under way was created, or `NEVER`. Tags are used again, so stay small. */
  readonly #created: number[] = [];
  readonly #freeTags: number[] = [];

  constructor(network: PinnedNetwork, sources: readonly Source[], listener: Listener) {
    this.network = network;
    this.sources = sources;
    this.listener = listener;
    this.due = Float64Array.from(sources, ({ next }) => next.created);
    this.beatsLeft = new Int32Array(sources.length);
    this.accepted = new Int32Array(network.in.valid.length);
    network.out.ready.set(allBits(network.out.tag.length));
  }

  /** When the oldest packet that has not arrived was, or will be, created. */
  get oldest(): number {
    let oldest = NEVER;
    for (const created of this.#created) oldest = Math.min(oldest, created);
    for (const { next } of this.sources) oldest = Math.min(oldest, next.created);
    return oldest;
  }

  /** The cycles for which packets have been under way without one beat coming out. */
  get silence(): number {
    return this.#isEmpty() ? 0 : this.cycle - this.lastProgress;
  }

  runUntil(end: number): void {
    const { valid, ready } = this.network.in;
    const { losses } = this.network;
    const accepted = this.accepted;
    while (this.cycle < end) {
      if (this.cycle >= this.#earliest) this.#startPackets();
      this.#takeBeats();
      for (let word = 0; word < valid.length; word++) accepted[word] = valid[word] & ready[word];
      this.network.step();
      if (losses) this.#noteLosses(losses);
      this.cycle++;
      this.#offerNextBeats();
    }
  }

  #isEmpty(): boolean {
    return this.#freeTags.length === this.#created.length;
  }

  #noteLosses({ frames, drainedFlits }: Losses): void {
    if (frames.length > 0 || drainedFlits > this.#drainedFlits) this.lastProgress = this.cycle;
    this.#drainedFlits = drainedFlits;
    for (const tag of frames) {
      this.listener.loss(this.#created[tag]);
      this.#retire(tag);
    }
  }

  #retire(tag: number): void {
    this.#created[tag] = NEVER;
    this.#freeTags.push(tag);
  }

  #startPackets(): void {
    const due = this.due;
    const { cycle } = this;
    let earliest = NEVER;
    for (let sender = 0; sender < due.length; sender++) {
      if (due[sender] <= cycle) this.#start(sender);
      else if (due[sender] < earliest) earliest = due[sender];
    }
    this.#earliest = earliest;
  }

  #start(sender: number): void {
    const pins = this.network.in;
    const source = this.sources[sender];
    const { created, destination, length } = source.next;
    if (this.#isEmpty()) this.lastProgress = this.cycle;
    const tag = this.#freeTags.pop() ?? this.#created.length;
    this.#created[tag] = created;
    this.beatsLeft[sender] = length;
    this.due[sender] = NEVER;
    setBit(pins.valid, sender);
    putBit(pins.last, sender, length === 1);
    pins.node[sender] = destination;
    pins.tag[sender] = tag;
    source.advance();
  }

  #offerNextBeats(): void {
    const pins = this.network.in;
    const accepted = this.accepted;
    for (let word = 0; word < accepted.length; word++) {
      for (let rest = accepted[word]; rest !== 0; rest &= rest - 1) {
        const sender = (word << 5) + lowestBit(rest);
        const left = --this.beatsLeft[sender];
        if (left === 1) setBit(pins.last, sender);
        if (left > 0) continue;
        clearBit(pins.valid, sender);
        this.due[sender] = this.sources[sender].next.created;
        this.#earliest = Math.min(this.#earliest, this.due[sender]);
      }
    }
  }

  #takeBeats(): void {
    const { valid, last, node, tag } = this.network.out;
    for (let word = 0; word < valid.length; word++) {
      for (let rest = valid[word]; rest !== 0; rest &= rest - 1) {
        const endpoint = (word << 5) + lowestBit(rest);
        this.lastProgress = this.cycle;
        this.listener.beat(node[endpoint]);
        if (!isSet(last, endpoint)) continue;
        const created = this.#created[tag[endpoint]];
        this.listener.packet(created, this.cycle - created, endpoint);
        this.#retire(tag[endpoint]);
      }
    }
  }
}
