import type { AxiPort } from '../../design/axi/ports.ts';
import type { Design } from '../../design/design.ts';
import { sum } from '../../design/numbers.ts';
import { domainOf, InterconnectModel } from '../../model/axi/interconnect.ts';
import type { Random } from '../../model/random.ts';
import type { Driver } from '../bench.ts';
import type { DomainPins, Pins } from '../pins.ts';
import { Manager } from './manager.ts';
import { Memory } from './memory.ts';
import { PortPins } from './port-pins.ts';

interface Seat {
  readonly agent: Manager | Memory;
  readonly pins: PortPins;
  readonly domain: DomainPins;
}

/** The model, with a manager or a memory at each of its ports. */
export class Rig implements Driver {
  readonly managers: readonly Manager[];
  readonly memories: readonly Memory[];
  readonly #model: InterconnectModel;
  readonly #random: Random;
  readonly #seats: readonly Seat[];

  constructor(design: Design<'axi'>, pins: Pins, random: Random) {
    const { managers, subordinates } = design;
    const seat = (port: AxiPort, agent: Manager | Memory): Seat => ({
      agent,
      pins: new PortPins(design, port, pins),
      domain: pins.domains[domainOf(design, port)],
    });
    this.#model = new InterconnectModel(design, pins.domains);
    this.#random = random;
    this.managers = this.#model.managers.map((bus) => new Manager(bus, random));
    this.memories = this.#model.subordinates.map(
      (bus, index) => new Memory(bus, subordinates[index].dataWidth / 8, random),
    );
    this.#seats = [
      ...managers.map((port, index) => seat(port, this.managers[index])),
      ...subordinates.map((port, index) => seat(port, this.memories[index])),
    ];
  }

  step(): void {
    this.#model.settle();
    for (const { agent, pins, domain } of this.#seats) {
      if (domain.rises) agent.step();
      pins.write(agent.bus, agent.habits.noisy ? this.#random : undefined);
    }
    this.#model.step();
  }

  /** Busy memories count too: at a slow Lite port, a few wide beats can outlast a drain's patience. */
  outstanding(): number {
    const beats = sum(this.managers.map(({ writes, reads }) => writes.beats + reads.beats));
    return beats + this.memories.filter(({ isIdle }) => !isIdle).length;
  }

  /** Whether none of the domain's ports has a transaction under way. */
  isIdle(domain: DomainPins): boolean {
    return this.#seats.every((seat) => seat.domain !== domain || seat.agent.isIdle);
  }
}
