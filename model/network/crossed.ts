// A network with some of its endpoints on clocks of their own. It takes a step at each instant at
// which any clock rises, and is for lockstep runs: the simulator knows only one clock.
import type { Design } from '../../design/design.ts';
import { sum } from '../../design/numbers.ts';
import type { AddedPins } from '../control/control.ts';
import { Crossing, type Timing } from '../crossing.ts';
import { type Bits, isSet, putBit } from '../parts/bits.ts';
import { type Beat, ReceivingGate, SendingGate } from './gates.ts';
import { NetworkModel } from './network.ts';
import { type Losses, type PinnedNetwork, StreamPins } from './pins.ts';

function beatOn(pins: StreamPins, endpoint: number): Beat | undefined {
  if (!isSet(pins.valid, endpoint)) return undefined;
  return { tag: pins.tag[endpoint], node: pins.node[endpoint], last: isSet(pins.last, endpoint) };
}

function offer(pins: StreamPins, endpoint: number, beat: Beat | undefined): void {
  putBit(pins.valid, endpoint, beat !== undefined);
  putBit(pins.last, endpoint, beat?.last ?? false);
  pins.tag[endpoint] = beat?.tag ?? 0;
  pins.node[endpoint] = beat?.node ?? 0;
}

function copyOffers(from: StreamPins, to: StreamPins): void {
  for (const signal of ['valid', 'last', 'tag', 'node'] as const) to[signal].set(from[signal]);
}

interface CrossedEndpoint {
  readonly endpoint: number;
  readonly sending: SendingGate;
  readonly receiving: ReceivingGate;
}

export class CrossedNetwork implements PinnedNetwork {
  readonly in: StreamPins;
  readonly out: StreamPins;
  readonly badDest: Bits;
  readonly added: AddedPins;
  readonly #core: NetworkModel;
  readonly #main: Timing;
  readonly #crossings: Crossing[] = [];
  readonly #crossed: CrossedEndpoint[] = [];

  /** As after the main reset. `timings` has each endpoint's domain. */
  constructor(design: Design<'network'>, main: Timing, timings: readonly Timing[]) {
    const core = new NetworkModel(design);
    this.#core = core;
    this.#main = main;
    this.in = new StreamPins(core.in.tag.length);
    this.out = new StreamPins(core.out.tag.length);
    this.badDest = core.badDest;
    this.added = core.added;
    const { asynchronous } = design.reset;
    for (const endpoint of design.endpointClocks.keys()) {
      const timing = timings[endpoint];
      const crossing = new Crossing(main, timing);
      this.#crossings.push(crossing);
      this.#crossed.push({
        endpoint,
        sending: new SendingGate(crossing.toMain(), timing, asynchronous),
        receiving: new ReceivingGate(crossing.fromMain(), timing, asynchronous),
      });
    }
    this.settle();
  }

  get losses(): Losses {
    const { drainedFlits = 0, frames = [] } = this.#core.losses ?? {};
    const dropped = sum(this.#crossed.map(({ receiving }) => receiving.dropped));
    return { drainedFlits: drainedFlits + dropped, frames };
  }

  /** Brings the outputs up to date. An asynchronous reset changes them between edges. */
  settle(): void {
    this.in.ready.set(this.#core.in.ready);
    copyOffers(this.#core.out, this.out);
    for (const { endpoint, sending, receiving } of this.#crossed) {
      putBit(this.in.ready, endpoint, sending.isReady);
      offer(this.out, endpoint, receiving.offered);
    }
  }

  step(): void {
    const core = this.#core;
    copyOffers(this.in, core.in);
    core.out.ready.set(this.out.ready);
    for (const { endpoint, sending, receiving } of this.#crossed) {
      offer(core.in, endpoint, sending.fifo.head);
      sending.fifo.isTaking = isSet(core.in.ready, endpoint);
      sending.step(beatOn(this.in, endpoint));

      receiving.fifo.offered = beatOn(core.out, endpoint);
      putBit(core.out.ready, endpoint, receiving.fifo.isReady);
      receiving.step(isSet(this.out.ready, endpoint));
    }
    for (const crossing of this.#crossings) crossing.step();
    if (this.#main.rises) core.step();
    this.settle();
  }
}
