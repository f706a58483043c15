// One router at its pins.
import type { RouterSpec } from '../design/router.ts';
import { lowestBit } from './parts/bits.ts';
import { FlitPool, lastBit } from './parts/flits.ts';
import { channelOf, portOf, vcOf, Wires } from './parts/wires.ts';
import { type EventCounts, flitsPerRouter, type RouterBank } from './routers/bank.ts';
import { routerBank } from './routers/pipelines.ts';

/** The `in` or the `out` pins of every port, by port. */
export class LinkPins {
  /** Masks of VCs. */
  readonly valid: Int32Array;
  readonly credit: Int32Array;
  /** The flit's fields. `tag` stands for the payload, and `destination` is a node number. */
  readonly tag: Int32Array;
  readonly source: Int32Array;
  readonly destination: Int32Array;
  readonly state: Int32Array;
  readonly last: Int32Array;

  constructor(ports: number) {
    this.valid = new Int32Array(ports);
    this.credit = new Int32Array(ports);
    this.tag = new Int32Array(ports);
    this.source = new Int32Array(ports);
    this.destination = new Int32Array(ports);
    this.state = new Int32Array(ports);
    this.last = new Int32Array(ports);
  }
}

/**
 * Drive `in` and `out.credit`, read `out` and `in.credit`, and then `step`. No output depends on an
 * input in the same cycle, so driving and reading may come in either order.
 */
export class RouterModel {
  readonly in: LinkPins;
  readonly out: LinkPins;
  readonly #pool: FlitPool;
  readonly #bank: RouterBank;
  readonly #inputs: Wires;
  readonly #outputs: Wires;

  /** As after reset. `position` is the router's number in its topology. */
  constructor(spec: RouterSpec, position = 0) {
    const ports = spec.ports.length;
    this.in = new LinkPins(ports);
    this.out = new LinkPins(ports);
    this.#pool = new FlitPool(flitsPerRouter(spec));
    this.#bank = routerBank({ spec, positions: [position], pool: this.#pool });
    this.#inputs = new Wires(ports, spec.vcs);
    this.#outputs = new Wires(ports, spec.vcs);
  }

  get events(): EventCounts {
    return this.#bank.events;
  }

  /** The clock edge. */
  step(): void {
    this.#sample();
    this.#outputs.clear();
    this.#bank.step(this.#inputs, this.#outputs);
    this.#drive();
  }

  #sample(): void {
    const { valid, tag, source, destination, state, last } = this.in;
    this.#inputs.clear();
    for (let port = 0; port < valid.length; port++) {
      for (let vcs = this.out.credit[port]; vcs !== 0; vcs &= vcs - 1) {
        this.#inputs.addCredit(channelOf(port, lowestBit(vcs)));
      }
      if (valid[port] === 0) continue;
      const flit = this.#pool.create(tag[port], source[port], destination[port], last[port] !== 0);
      this.#pool.setState(flit, state[port]);
      this.#inputs.addFlit(channelOf(port, lowestBit(valid[port])), flit);
    }
  }

  #drive(): void {
    const { flits, flitChannels, flitCount, creditChannels, creditCount } = this.#outputs;
    const { valid, tag, source, destination, state, last } = this.out;
    for (const pins of [this.in.credit, valid, tag, source, destination, state, last]) pins.fill(0);
    for (let i = 0; i < creditCount; i++) {
      this.in.credit[portOf(creditChannels[i])] |= 1 << vcOf(creditChannels[i]);
    }
    for (let i = 0; i < flitCount; i++) {
      const port = portOf(flitChannels[i]);
      const flit = flits[i];
      valid[port] = 1 << vcOf(flitChannels[i]);
      tag[port] = this.#pool.tag(flit);
      source[port] = this.#pool.source(flit);
      destination[port] = this.#pool.destination(flit);
      state[port] = this.#pool.state(flit);
      last[port] = lastBit(flit);
      this.#pool.release(flit);
    }
  }
}
