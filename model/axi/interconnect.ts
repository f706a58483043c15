// Adapters, bridges and crossings around four networks. See docs/axi-adapters.md.
import type { AxiDesign } from '../../design/axi/design.ts';
import type { AxiPort, Subordinate } from '../../design/axi/ports.ts';
import type { Design } from '../../design/design.ts';
import type { Timing } from '../crossing.ts';
import { Bus } from './bus.ts';
import { Carrier, type Networks } from './carrier.ts';
import { CrossedPort } from './crossed-port.ts';
import { LiteReads, LiteWrites } from './lite-bridge.ts';
import { ManagerReads, ManagerWrites } from './manager.ts';
import type { Part } from './part.ts';
import { SubordinateAdapter } from './subordinate.ts';
import { WriteBuffer } from './write-buffer.ts';

/** The place of a port's domain among the design's, of which the main one is first. */
export function domainOf({ domains }: AxiDesign, { clock }: AxiPort): number {
  return clock === undefined ? 0 : 1 + domains.indexOf(clock);
}

export class InterconnectModel {
  /** Each port's pins. The outputs are always those of the current step. */
  readonly managers: readonly Bus[];
  readonly subordinates: readonly Bus[];
  readonly #design: Design<'axi'>;
  readonly #timings: readonly Timing[];
  readonly #networks: Networks;
  /** Those on the main clock, from the networks outwards. */
  readonly #parts: Part[] = [];
  readonly #crossed: CrossedPort[] = [];

  /** As after the main reset. `timings` are by domain. */
  constructor(design: Design<'axi'>, timings: readonly Timing[]) {
    const { write, read, write_answer, read_answer } = design.networks;
    this.#design = design;
    this.#timings = timings;
    this.#networks = {
      write: new Carrier(write),
      read: new Carrier(read),
      writeAnswer: new Carrier(write_answer),
      readAnswer: new Carrier(read_answer),
    };
    this.managers = design.managers.map((port, index) =>
      this.#pinsOf(port, this.#addManager(index), true),
    );
    this.subordinates = design.subordinates.map((port) =>
      this.#pinsOf(port, this.#addSubordinate(port), false),
    );
    for (const part of this.#parts) part.show();
  }

  /** Brings crossed ports' outputs up to date. An asynchronous reset changes them between edges. */
  settle(): void {
    for (const port of this.#crossed) port.show();
  }

  /** The edges of whichever clocks rise. */
  step(): void {
    for (const port of this.#crossed) port.step();
    this.settle();
    if (!this.#timings[0].rises) return;
    for (const part of this.#parts.toReversed()) part.step();
    for (const network of Object.values(this.#networks)) network.step();
    for (const part of this.#parts) part.show();
  }

  #addManager(index: number): Bus {
    const bus = new Bus();
    this.#parts.push(
      new ManagerWrites(this.#design, index, bus, this.#networks),
      new ManagerReads(this.#design, index, bus, this.#networks),
    );
    const { writeBuffer } = this.#design.managers[index];
    if (writeBuffer === undefined) return bus;
    const buffer = new WriteBuffer(bus, writeBuffer);
    this.#parts.push(buffer);
    return buffer.pins;
  }

  #addSubordinate(subordinate: Subordinate): Bus {
    const design = this.#design;
    const adapter = new Bus();
    this.#parts.push(new SubordinateAdapter(design, subordinate.node, adapter, this.#networks));
    if (!subordinate.isLite) return adapter;
    const bridge = { design, subordinate, adapter, port: new Bus() };
    this.#parts.push(new LiteWrites(bridge), new LiteReads(bridge));
    return bridge.port;
  }

  #pinsOf(port: AxiPort, inner: Bus, isManager: boolean): Bus {
    if (port.clock === undefined) return inner;
    const crossed = new CrossedPort(inner, isManager, {
      main: this.#timings[0],
      own: this.#timings[domainOf(this.#design, port)],
      isAsynchronous: this.#design.reset.asynchronous,
    });
    this.#crossed.push(crossed);
    return crossed.pins;
  }
}
