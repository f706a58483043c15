// AXI4-Stream senders and receivers that do all that the protocol lets them.
import type { PinnedNetwork } from '../../model/network/pins.ts';
import { isSet, putBit } from '../../model/parts/bits.ts';
import type { Random } from '../../model/random.ts';
import type { Driver, Setting } from '../bench.ts';
import type { DomainPins } from '../pins.ts';
import { Forecast } from '../weather.ts';
import { busesOf } from './bus.ts';
import { mirror } from './mirror.ts';
import { domainsOf, endpointsOf, exists, type StreamShape } from './shape.ts';

class Sender {
  /** Beats of its frame that are not yet accepted. */
  remaining = 0;
  destination = 0;
  isFirst = false;
  /** A beat on offer must stay as it is until it is accepted. */
  isWaiting = false;
}

export class StreamDriver implements Driver {
  readonly #shape: StreamShape;
  readonly #model: PinnedNetwork;
  readonly #random: Random;
  readonly #forecast: Forecast;
  readonly #showPins: () => void;
  readonly #senders: Sender[];
  readonly #receivers: number;
  readonly #main: DomainPins;
  /** By endpoint. */
  readonly #domains: readonly DomainPins[];
  /** How many values `tdest` can take. */
  readonly #addresses: number;
  /** Beats that are to come out, and frames that are to be flagged. */
  #owed = 0;
  /** Those beats that dead links have drained or resets have cut off, as far as the pins have shown. */
  #drained = 0;

  constructor(shape: StreamShape, model: PinnedNetwork, setting: Setting) {
    const { senders, receivers } = endpointsOf(shape);
    this.#receivers = receivers;
    this.#shape = shape;
    this.#model = model;
    this.#random = setting.random;
    this.#forecast = new Forecast(setting, receivers, shape.maxFrame);
    this.#showPins = mirror(model, setting.pins);
    this.#senders = Array.from({ length: senders }, () => new Sender());
    this.#main = setting.pins.domains[0];
    this.#domains = domainsOf(shape, setting.pins);
    this.#addresses = 2 ** busesOf(setting.pins).input.addressWidth;
  }

  step(cycle: number): void {
    const { senders, dead } = this.#shape;
    this.#forecast.advance(cycle);
    for (let index = 0; index < this.#senders.length; index++) {
      if (isSet(this.#model.badDest, index) && this.#main.rises) this.#owed--;
      const domain = this.#domains[index];
      if (!domain.rises) continue;
      if (dead.size > 0 && dead.has(index % senders)) this.#babble(index);
      else this.#send(index);
      if (domain.inReset) this.#abandonFrame(index);
    }
    for (let index = 0; index < this.#receivers; index++) {
      if (this.#domains[index].rises) this.#receive(index);
    }
    this.#showPins();
    this.#drained = this.#model.losses?.drainedFlits ?? 0;
    this.#model.step();
  }

  outstanding(): number {
    const owed = this.#owed - this.#drained;
    return this.#senders.reduce((sum, { remaining }) => sum + remaining, owed);
  }

  #send(index: number): void {
    const sender = this.#senders[index];
    const pins = this.#model.in;
    if (!sender.isWaiting && !this.#offer(sender, index)) return;
    sender.isWaiting = !isSet(pins.ready, index);
    if (sender.isWaiting) return;
    if (sender.isFirst || exists(this.#shape, index, sender.destination)) this.#owed++;
    sender.isFirst = false;
    sender.remaining--;
  }

  /** The network adds a last beat to a frame that was begun. */
  #abandonFrame(index: number): void {
    const { remaining, isFirst, destination } = this.#senders[index];
    if (remaining > 0 && !isFirst && exists(this.#shape, index, destination)) this.#owed++;
    this.#senders[index] = new Sender();
  }

  /** Sets a sender's pins, and says whether they hold a beat. */
  #offer(sender: Sender, index: number): boolean {
    const random = this.#random;
    const pins = this.#model.in;
    const { now: weather, isDraining } = this.#forecast;
    if (sender.remaining === 0) {
      sender.remaining = this.#forecast.newFrame(random);
      sender.isFirst = true;
      if (sender.remaining > 0) sender.destination = this.#destination(index);
    }
    if (isDraining) sender.remaining = Math.min(sender.remaining, 1);
    const offers = sender.remaining > 0 && (sender.isFirst || !random.chance(weather.pause));
    if (weather.noisy) this.#babble(index);
    putBit(pins.valid, index, offers);
    if (!offers) return false;
    pins.tag[index] = random.word();
    putBit(pins.last, index, sender.remaining === 1);
    if (sender.isFirst) pins.node[index] = sender.destination;
    return true;
  }

  #babble(index: number): void {
    const random = this.#random;
    const pins = this.#model.in;
    putBit(pins.valid, index, random.chance(0.5));
    putBit(pins.last, index, random.chance(0.5));
    pins.tag[index] = random.word();
    pins.node[index] = random.below(this.#addresses);
  }

  #destination(sender: number): number {
    const random = this.#random;
    const { now: weather, hotSpot } = this.#forecast;
    if (random.chance(weather.hot)) return hotSpot % this.#shape.receivers;
    if (random.chance(weather.self)) return sender % this.#shape.receivers;
    return random.below(random.chance(weather.stray) ? this.#addresses : this.#shape.receivers);
  }

  #receive(index: number): void {
    const pins = this.#model.out;
    const isOffered = isSet(pins.valid, index);
    const isWilling = isOffered || !this.#forecast.now.coy;
    const isReady = isWilling && this.#forecast.isTaking(this.#random, index);
    putBit(pins.ready, index, isReady);
    if (isOffered && isReady) this.#owed--;
  }
}
