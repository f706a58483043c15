// The guarantees of a block with AXI4-Stream ports, checked on its pins alone.
import { DROP_COUNT_WIDTH } from '../../design/faults.ts';
import { indices, sum } from '../../design/numbers.ts';
import { type Scoreboard, Violation } from '../bench.ts';
import { type Beat, beatOf, isLast, Ledger } from '../ledger.ts';
import type { DomainPins, Pin, Pins } from '../pins.ts';
import { type Bus, type Buses, busesOf } from './bus.ts';
import { domainsOf, endpointsOf, exists, type StreamShape } from './shape.ts';

const NOBODY = -1;
/** What the network adds to a frame whose sender was reset. */
const CLOSING_BEAT = beatOf(0, true);

export class StreamScoreboard implements Scoreboard {
  readonly #shape: StreamShape;
  readonly #receivers: number;
  readonly #buses: Buses;
  readonly #ledger: Ledger;
  readonly #main: DomainPins;
  /** By endpoint. */
  readonly #domains: readonly DomainPins[];
  /** By sender: where its unfinished frame goes, and its swallowed frames not yet flagged. */
  readonly #destinations: Int32Array;
  readonly #unflagged: Int32Array;
  /** By receiver: the `tid` and the beat that it was offered and did not take. */
  readonly #stalledIds: Int32Array;
  readonly #stalledBeats: Float64Array;

  constructor(shape: StreamShape, pins: Pins) {
    const { senders, receivers } = endpointsOf(shape);
    this.#receivers = receivers;
    this.#shape = shape;
    this.#buses = busesOf(pins);
    this.#ledger = new Ledger(shape.ordered, (receiver) => `m_axis[${receiver}]`);
    this.#main = pins.domains[0];
    this.#domains = domainsOf(shape, pins);
    this.#destinations = new Int32Array(senders).fill(NOBODY);
    this.#unflagged = new Int32Array(senders);
    this.#stalledIds = new Int32Array(receivers).fill(NOBODY);
    this.#stalledBeats = new Float64Array(receivers);
  }

  observe(): void {
    const senders = this.#destinations.length;
    const hasFlags = this.#main.rises && this.#buses.badDest?.words.some((word) => word !== 0);
    for (let sender = 0; sender < senders; sender++) {
      if (hasFlags) this.#observeFlag(sender);
      if (this.#domains[sender].rises) this.#observeSender(sender);
    }
    for (let receiver = 0; receiver < this.#receivers; receiver++) {
      if (this.#domains[receiver].rises) this.#observeReceiver(receiver);
    }
  }

  finish(): void {
    if (this.#shape.mayDeadlock) return;
    const { dropped } = this.#buses;
    if (dropped) this.#requireCounted(dropped);
    else this.#ledger.requireEmpty((flow) => `m_axis[${flow % this.#receivers}]`);
    const sender = this.#unflagged.findIndex((frames) => frames > 0);
    if (sender < 0) return;
    throw new Violation(`bad_dest[${sender}]`, 'a flag for each frame to no node', 'too few');
  }

  #requireCounted(dropped: Pin): void {
    const countAt = (router: number): number =>
      dropped.field(router * DROP_COUNT_WIDTH, DROP_COUNT_WIDTH);
    const total = sum(indices(dropped.width / DROP_COUNT_WIDTH).map(countAt));
    const { missing } = this.#ledger;
    if ((missing - total) % 2 ** DROP_COUNT_WIDTH === 0) return;
    throw new Violation('dropped', `a count of the ${missing} that never came out`, String(total));
  }

  #beatOn(bus: Bus, endpoint: number): Beat {
    return beatOf(bus.digest(endpoint), bus.last.bit(endpoint));
  }

  #flowOf(id: number, receiver: number): number {
    return id * this.#receivers + receiver;
  }

  #observeFlag(sender: number): void {
    if (this.#buses.badDest?.bit(sender) && --this.#unflagged[sender] < 0) {
      throw new Violation(`bad_dest[${sender}]`, 'a flag for each frame to no node', 'one more');
    }
  }

  #observeSender(sender: number): void {
    const { input } = this.#buses;
    if (input.valid.bit(sender) && input.ready.bit(sender)) {
      this.#enter(sender, this.#beatOn(input, sender));
    }
    const isCut = this.#destinations[sender] !== NOBODY && this.#domains[sender].inReset;
    if (isCut) this.#enter(sender, CLOSING_BEAT);
  }

  #enter(sender: number, beat: Beat): void {
    const isFirst = this.#destinations[sender] === NOBODY;
    const destination = isFirst ? this.#buses.input.address(sender) : this.#destinations[sender];
    this.#destinations[sender] = isLast(beat) ? NOBODY : destination;
    if (exists(this.#shape, sender, destination)) {
      const { senders, receivers } = this.#shape;
      const receiver = Math.floor(sender / senders) * receivers + destination;
      this.#ledger.enter(sender, this.#flowOf(sender % senders, receiver), beat);
    } else if (isFirst) this.#unflagged[sender]++;
  }

  /** A reset may withdraw a beat, and drops the rest of a frame that was begun. */
  #observeReceiver(receiver: number): void {
    const { inReset } = this.#domains[receiver];
    if (inReset) this.#stalledIds[receiver] = NOBODY;
    this.#observeOffer(receiver);
    if (!inReset) return;
    this.#stalledIds[receiver] = NOBODY;
    this.#ledger.cut(receiver);
  }

  #observeOffer(receiver: number): void {
    const { output } = this.#buses;
    const stalledId = this.#stalledIds[receiver];
    const isOffered = output.valid.bit(receiver);
    if (!isOffered && stalledId === NOBODY) return;
    const id = output.address(receiver);
    const beat = this.#beatOn(output, receiver);
    const isSame = isOffered && id === stalledId && beat === this.#stalledBeats[receiver];
    if (stalledId !== NOBODY && !isSame) {
      const actual = isOffered ? 'another beat' : 'no beat';
      throw new Violation(`m_axis[${receiver}]`, 'a beat to stay until it is taken', actual);
    }
    const isTaken = output.ready.bit(receiver);
    this.#stalledIds[receiver] = isTaken ? NOBODY : id;
    this.#stalledBeats[receiver] = beat;
    if (isTaken) this.#ledger.leave(receiver, this.#flowOf(id, receiver), beat);
  }
}
