import type { PinnedNetwork, StreamPins } from '../../model/network/pins.ts';
import type { Pins } from '../pins.ts';
import { type Bus, type Buses, busesOf } from './bus.ts';

/** Copies one direction's pins, and widens only the tags that have changed. */
class BusMirror {
  readonly #from: StreamPins;
  readonly #to: Bus;
  readonly #tags: Int32Array;
  readonly #nodes: Int32Array;

  constructor(from: StreamPins, to: Bus) {
    this.#from = from;
    this.#to = to;
    this.#tags = new Int32Array(to.endpoints);
    this.#nodes = new Int32Array(to.endpoints);
  }

  copy(): void {
    const { valid, ready, last, tag, node } = this.#from;
    const bus = this.#to;
    const tags = this.#tags;
    const nodes = this.#nodes;
    bus.valid.setBits(valid);
    bus.ready.setBits(ready);
    bus.last.setBits(last);
    for (let at = 0; at < tags.length; at++) {
      if (tags[at] !== tag[at]) bus.setPayload(at, tag[at]);
      if (nodes[at] !== node[at]) bus.setAddress(at, node[at]);
      tags[at] = tag[at];
      nodes[at] = node[at];
    }
  }
}

/** Gives a function that shows the model's present inputs and outputs on the circuit's pins. */
export function mirror(model: PinnedNetwork, pins: Pins): () => void {
  const { input, output, badDest }: Buses = busesOf(pins);
  const inputs = new BusMirror(model.in, input);
  const outputs = new BusMirror(model.out, output);
  const added = Object.entries(model.added?.outputs ?? {});
  return () => {
    inputs.copy();
    outputs.copy();
    badDest?.words.set(model.badDest);
    for (const [name, bits] of added) pins.pin(name).words.set(bits);
  };
}
