// The guarantees of an interconnect, checked on its pins alone.
import type { AxiDesign } from '../../design/axi/design.ts';
import type { AxiPort, Subordinate } from '../../design/axi/ports.ts';
import { targetOf, widenedId } from '../../model/axi/address-map.ts';
import { RESPONSE, type ReadBeat, type Request } from '../../model/axi/bus.ts';
import { domainOf } from '../../model/axi/interconnect.ts';
import { type Scoreboard, Violation } from '../bench.ts';
import type { DomainPins, Pins } from '../pins.ts';
import { overlap, spanOfBeat, spanOfBurst } from './bursts.ts';
import { Bytes } from './bytes.ts';
import { Journey, requireSame } from './journey.ts';
import { PortPins } from './port-pins.ts';
import { type Listener, ProtocolChecker, type Transaction } from './protocol.ts';

interface Watch {
  readonly pins: PortPins;
  readonly domain: DomainPins;
  readonly checker: ProtocolChecker;
}

export class AxiScoreboard implements Scoreboard {
  readonly #design: AxiDesign;
  readonly #watches: readonly Watch[];
  /** By the manager's transaction, oldest first: those that are under way to a subordinate. */
  readonly #journeys = new Map<Transaction, Journey>();
  /** What the managers have written. */
  readonly #reference = new Bytes();

  constructor(design: AxiDesign, pins: Pins) {
    const watch = (port: AxiPort, listener: Listener): Watch => ({
      pins: new PortPins(design, port, pins),
      domain: pins.domains[domainOf(design, port)],
      checker: new ProtocolChecker(port.prefix, port.dataWidth / 8, listener),
    });
    this.#design = design;
    this.#watches = [
      ...design.managers.map((port) =>
        watch(port, {
          requested: (sent) => this.#depart(port, sent),
          answered: (sent) => this.#checkAnswer(port, sent),
        }),
      ),
      ...design.subordinates.map((port) =>
        watch(port, { requested: (arrival) => this.#arrive(port, arrival) }),
      ),
    ];
  }

  observe(): void {
    for (const { pins, domain, checker } of this.#watches) {
      if (domain.rises) checker.observe(pins.read());
    }
  }

  finish(): void {
    for (const { checker } of this.#watches) checker.finish();
  }

  #depart(manager: AxiPort, sent: Transaction): void {
    const target = targetOf(this.#design, sent.request.addr);
    if (target) this.#journeys.set(sent, new Journey(manager, target, sent));
  }

  #arrive(port: Subordinate, arrival: Transaction): void {
    const { isWrite, request } = arrival;
    const channel = `${port.prefix}_${isWrite ? 'aw' : 'ar'}`;
    const journey = [...this.#journeys.values()].find(
      (one) => one.target === port && one.sent.isWrite === isWrite && this.#explains(one, request),
    );
    if (!journey) {
      const actual = 'one that is repeated, changed or meant for another';
      throw new Violation(`${channel}valid`, 'a request that a manager made', actual);
    }
    journey.arrivals.push(arrival);
    if (port.isLite) return;
    const { id: _id, ...fields } = journey.sent.request;
    for (const [name, value] of Object.entries(fields)) {
      requireSame(channel + name, "the manager's value", value, request[name as keyof Request]);
    }
  }

  /** Whether a request at the journey's subordinate can be its own. */
  #explains({ manager, target, sent, arrivals }: Journey, { id, addr }: Request): boolean {
    if (target.isLite) return overlap(spanOfBurst(sent.request), { first: addr, count: 1 });
    const number = this.#design.managers.indexOf(manager);
    return arrivals.length === 0 && id === widenedId(this.#design, number, sent.request.id);
  }

  #checkAnswer(manager: AxiPort, sent: Transaction): void {
    const { isWrite, request, answers } = sent;
    const journey = this.#journeys.get(sent);
    if (!journey) {
      const pin = `${manager.prefix}_${isWrite ? 'b' : 'r'}resp`;
      const { resp } = answers[answers.length - 1];
      requireSame(pin, 'DECERR for an unmapped address', RESPONSE.decerr, resp);
      return;
    }
    journey.checkAnswer();
    if (isWrite) this.#remember(manager, sent);
    else this.#checkData(manager, sent);
    if (isWrite || answers.length > request.len) this.#journeys.delete(sent);
  }

  /** After an error, nothing is known of the bytes that a write covers. */
  #remember({ dataWidth }: AxiPort, { request, written, answers }: Transaction): void {
    if (answers[0].resp >= RESPONSE.slverr) this.#reference.forget(spanOfBurst(request));
    else {
      for (const [index, beat] of written.entries()) {
        this.#reference.write(spanOfBeat(request, index), beat, dataWidth / 8);
      }
    }
  }

  #checkData({ prefix, dataWidth }: AxiPort, { request, answers }: Transaction): void {
    const beat = answers.length - 1;
    const { data, resp } = answers[beat] as ReadBeat;
    if (resp >= RESPONSE.slverr) return;
    const expected = this.#reference.read(spanOfBeat(request, beat), data, dataWidth / 8);
    requireSame(`${prefix}_rdata`, 'what was last written there', expected, data);
  }
}
