// One router at its pins.
import { FLOW_CONTROLS, type FlowControlEntry } from '../design/catalog/flow-controls.ts';
import type { AddedWire } from '../design/link.ts';
import { indices, lowBits, lowestBit } from '../design/numbers.ts';
import type { RouterSpec } from '../design/router.ts';
import { FlitPool, lastBit } from './parts/flits.ts';
import { channelOf, portOf, vcOf, Wires } from './parts/wires.ts';
import { type EventCounts, flitsPerRouter, type RouterBank } from './routers/bank.ts';
import { routerBank } from './routers/pipelines.ts';

/** The `in` or the `out` pins of every port, by port. */
export class LinkPins {
  /** Masks of VCs. */
  readonly valid: Int32Array;
  /** The flow control's answer: credits, or the level of `ready` or `on`. */
  readonly credit: Int32Array;
  /** The link's added wires, in the order of their declaration. */
  readonly wires: readonly Int32Array[];
  /** The flit's fields. `tag` stands for the payload, and `destination` is a node number. */
  readonly tag: Int32Array;
  readonly source: Int32Array;
  readonly destination: Int32Array;
  readonly state: Int32Array;
  readonly last: Int32Array;

  constructor(ports: number, addedWires: number) {
    this.wires = indices(addedWires).map(() => new Int32Array(ports));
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
 * Drive `in` and what runs back at `out`, read the other pins, and then `step`. No output depends on
 * an input in the same cycle, so driving and reading may come in either order.
 */
export class RouterModel {
  readonly in: LinkPins;
  readonly out: LinkPins;
  readonly #pool: FlitPool;
  readonly #bank: RouterBank;
  readonly #inputs: Wires;
  readonly #outputs: Wires;
  readonly #addedWires: readonly AddedWire[];
  /** By port. */
  readonly #flowControls: readonly FlowControlEntry[];
  /** By port that is answered with a level: that level in the previous cycle. */
  readonly #levels: Int32Array;

  /** As after reset. `position` is the router's number in its topology. */
  constructor(spec: RouterSpec, position = 0) {
    const ports = spec.ports.length;
    this.#addedWires = spec.plan.wires ?? [];
    const added = this.#addedWires.length;
    this.in = new LinkPins(ports, added);
    this.out = new LinkPins(ports, added);
    this.#flowControls = spec.ports.map(({ protocol }) => FLOW_CONTROLS[protocol.flowControl]);
    this.#levels = Int32Array.from(this.#flowControls, ({ isLevel }) =>
      isLevel ? lowBits(spec.vcs) : 0,
    );
    this.in.credit.set(this.#levels);
    this.out.credit.set(this.#levels);
    this.#pool = new FlitPool(flitsPerRouter(spec));
    this.#bank = routerBank({ spec, positions: [position], pool: this.#pool });
    this.#inputs = new Wires(ports, spec.vcs, added);
    this.#outputs = new Wires(ports, spec.vcs, added);
  }

  get events(): EventCounts {
    return this.#bank.events;
  }

  /** The clock edge. */
  step(): void {
    this.#sample();
    this.#sampleSignals();
    this.#releaseSent();
    this.#outputs.clear();
    this.#bank.step(this.#inputs, this.#outputs);
    this.#drive();
    this.#driveSignals();
  }

  #crosses({ valid, credit }: LinkPins, port: number): boolean {
    return (this.#flowControls[port].isHandshake ? valid[port] & credit[port] : valid[port]) !== 0;
  }

  #releaseSent(): void {
    const { flits, flitChannels, flitCount } = this.#outputs;
    for (let i = 0; i < flitCount; i++) {
      if (this.#crosses(this.out, portOf(flitChannels[i]))) this.#pool.release(flits[i]);
    }
  }

  #sampleSignals(): void {
    this.#addedWires.forEach(({ runs }, wire) => {
      const values = (runs === 'forward' ? this.in : this.out).wires[wire];
      for (const [port, value] of values.entries()) {
        if (value !== 0) this.#inputs.addSignal(port, wire, value);
      }
    });
  }

  #driveSignals(): void {
    const { signalCount, signalPorts, signalWires, signalValues } = this.#outputs;
    const driven = this.#addedWires.map(({ runs }, wire) =>
      (runs === 'forward' ? this.out : this.in).wires[wire].fill(0),
    );
    for (let i = 0; i < signalCount; i++) driven[signalWires[i]][signalPorts[i]] = signalValues[i];
  }

  #sample(): void {
    const { valid, tag, source, destination, state, last } = this.in;
    this.#inputs.clear();
    for (let port = 0; port < valid.length; port++) {
      const answer = this.out.credit[port];
      for (let vcs = answer ^ this.#levels[port]; vcs !== 0; vcs &= vcs - 1) {
        this.#inputs.addCredit(channelOf(port, lowestBit(vcs)));
      }
      if (this.#flowControls[port].isLevel) this.#levels[port] = answer;
      if (!this.#crosses(this.in, port)) continue;
      const flit = this.#pool.create(tag[port], source[port], destination[port], last[port] !== 0);
      this.#pool.setState(flit, state[port]);
      this.#inputs.addFlit(channelOf(port, lowestBit(valid[port])), flit);
    }
  }

  #drive(): void {
    const { flits, flitChannels, flitCount, creditChannels, creditCount } = this.#outputs;
    const { valid, tag, source, destination, state, last } = this.out;
    for (const pins of [valid, tag, source, destination, state, last]) pins.fill(0);
    this.#flowControls.forEach(({ isLevel }, port) => {
      if (!isLevel) this.in.credit[port] = 0;
    });
    for (let i = 0; i < creditCount; i++) {
      this.in.credit[portOf(creditChannels[i])] ^= 1 << vcOf(creditChannels[i]);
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
    }
  }
}
