// The receiving half of every endpoint, from "Endpoints, to the cycle" in docs/network.md.
import { indices, lowestBit } from '../../design/numbers.ts';
import { putBit } from '../parts/bits.ts';
import { type Flit, type FlitPool, FlitQueue, lastBit, NO_FLIT } from '../parts/flits.ts';
import { channelOf, type Wires } from '../parts/wires.ts';
import { StreamPins } from './pins.ts';

export class Receivers {
  readonly pins: StreamPins;
  /** By endpoint: the links that the beat on offer has crossed. */
  readonly hops: Int32Array;
  private readonly pool: FlitPool;
  private readonly nodes: number;
  /** By endpoint: its VC of its router's port. */
  private readonly channels: Int32Array;
  private readonly queues: readonly FlitQueue[];

  /** `ports` are by node. */
  constructor(ports: Int32Array, classes: number, pool: FlitPool) {
    const channels = indices(classes).flatMap((vc) =>
      [...ports].map((port) => channelOf(port, vc)),
    );
    this.pins = new StreamPins(channels.length);
    this.hops = new Int32Array(channels.length);
    this.pool = pool;
    this.nodes = ports.length;
    this.channels = Int32Array.from(channels);
    this.queues = channels.map(() => new FlitQueue());
  }

  /** Lets go of the beats that are taken in this cycle, and adds their credits for the next. */
  step(next: Wires): void {
    const { valid, ready } = this.pins;
    for (let word = 0; word < valid.length; word++) {
      for (let rest = valid[word] & ready[word]; rest !== 0; rest &= rest - 1) {
        const endpoint = (word << 5) + lowestBit(rest);
        const queue = this.queues[endpoint];
        this.pool.release(queue.pop(this.pool));
        next.addCredit(this.channels[endpoint]);
        this.#present(endpoint, queue.front);
      }
    }
  }

  /** Call after `step`, as the flit is not on offer before the next cycle. */
  receive(node: number, vc: number, flit: Flit): void {
    const endpoint = vc * this.nodes + node;
    if (this.queues[endpoint].push(this.pool, flit)) this.#present(endpoint, flit);
  }

  #present(endpoint: number, flit: Flit): void {
    const { valid, last, node, tag } = this.pins;
    const isValid = flit !== NO_FLIT;
    putBit(valid, endpoint, isValid);
    putBit(last, endpoint, isValid && lastBit(flit) === 1);
    node[endpoint] = isValid ? this.pool.source(flit) : 0;
    tag[endpoint] = isValid ? this.pool.tag(flit) : 0;
    this.hops[endpoint] = isValid ? this.pool.hops(flit) : 0;
  }
}
