import type { NetworkDesign } from '../../design/blocks/network.ts';
import { NetworkModel } from '../network/network.ts';
import { isSet, setBit } from '../parts/bits.ts';
import type { Answer, ReadBeat, Request, WriteBeat } from './bus.ts';

/** A network that carries objects. Its flits hold only a tag, which stands for one of them. */
export class Carrier<Item> {
  readonly #network: NetworkModel;
  readonly #items = new Map<number, Item>();
  #nextTag = 0;

  constructor(design: NetworkDesign) {
    this.#network = new NetworkModel(design);
  }

  hasRoom(node: number): boolean {
    return isSet(this.#network.in.ready, node);
  }

  /** Only while there is room. `to` counts in a frame's first beat. */
  send(node: number, item: Item, to: number, isLast = true): void {
    const pins = this.#network.in;
    this.#nextTag = (this.#nextTag + 1) | 0;
    this.#items.set(this.#nextTag, item);
    pins.tag[node] = this.#nextTag;
    pins.node[node] = to;
    setBit(pins.valid, node);
    if (isLast) setBit(pins.last, node);
  }

  /** What the node's endpoint offers in this cycle. */
  front(node: number): Item | undefined {
    const { valid, tag } = this.#network.out;
    return isSet(valid, node) ? this.#items.get(tag[node]) : undefined;
  }

  /** Takes the front, if there is one. */
  take(node: number): Item | undefined {
    const { ready, tag } = this.#network.out;
    const item = this.front(node);
    if (item) this.#items.delete(tag[node]);
    setBit(ready, node);
    return item;
  }

  step(): void {
    const network = this.#network;
    network.step();
    network.in.valid.fill(0);
    network.in.last.fill(0);
    network.out.ready.fill(0);
  }
}

export interface Networks {
  readonly write: Carrier<Request | WriteBeat>;
  readonly read: Carrier<Request>;
  readonly writeAnswer: Carrier<Answer>;
  readonly readAnswer: Carrier<ReadBeat>;
}
