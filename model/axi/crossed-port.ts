// From "A port with its own clock" in docs/axi-adapters.md.
import { CHANNELS, isRequest } from '../../design/axi/signals.ts';
import { Crossing, type CrossingFifo, type Timing } from '../crossing.ts';
import { Gate } from '../network/gates.ts';
import { Bus, type Wires } from './bus.ts';
import type { Part } from './part.ts';

interface CrossedChannel {
  readonly fifo: CrossingFifo<object>;
  readonly outer: Wires<object>;
  readonly inner: Wires<object>;
}

export interface PortClocks {
  readonly main: Timing;
  readonly own: Timing;
  readonly isAsynchronous: boolean;
}

/** Unlike the other parts, it takes a step whenever any clock rises. */
export class CrossedPort implements Part {
  readonly pins = new Bus();
  readonly #crossing: Crossing;
  /** The channels' gates are all alike, as none of them ever opens. */
  readonly #gate: Gate;
  readonly #inward: CrossedChannel[] = [];
  readonly #outward: CrossedChannel[] = [];

  constructor(inner: Bus, isManager: boolean, { main, own, isAsynchronous }: PortClocks) {
    this.#crossing = new Crossing(main, own);
    this.#gate = new Gate(own, isAsynchronous);
    for (const name of CHANNELS) {
      const ends = { outer: this.pins[name], inner: inner[name] };
      if (isRequest(name) === isManager)
        this.#inward.push({ ...ends, fifo: this.#crossing.toMain() });
      else this.#outward.push({ ...ends, fifo: this.#crossing.fromMain() });
    }
  }

  show(): void {
    const { isThrough } = this.#gate;
    for (const { fifo, outer } of this.#inward) outer.ready = isThrough && fifo.isReady;
    for (const { fifo, outer } of this.#outward) outer.beat = isThrough ? fifo.head : undefined;
  }

  step(): void {
    for (const { fifo, outer, inner } of this.#inward) {
      fifo.offered = outer.taken;
      fifo.isTaking = inner.ready;
      inner.beat = fifo.head;
    }
    for (const { fifo, outer, inner } of this.#outward) {
      fifo.offered = inner.beat;
      fifo.isTaking = outer.taken !== undefined;
      inner.ready = fifo.isReady;
    }
    this.#crossing.step();
    this.#gate.step(undefined);
  }
}
