// Choosing, replying and updating: "Learning" in docs/congestion.md.
import { HIGHEST_ESTIMATE, type Learning } from '../../../design/congestion/learning.ts';
import { REPLY_WIRES, replyWire } from '../../../design/congestion/settings.ts';
import { lowestBit } from '../../../design/numbers.ts';
import { fromDigits, toDigits } from '../../../design/topologies/topology.ts';
import type { Flit } from '../../parts/flits.ts';
import { type Channel, portOf, vcOf, type Wires } from '../../parts/wires.ts';
import { type BankPlan, wireIndex } from '../bank.ts';
import { Estimates, type Way } from './estimates.ts';
import type { Occupancy } from './flags.ts';
import { type Choice, type Heard, type Sense, tell } from './sense.ts';

/** A head that was granted in the previous cycle, and so is on `out_valid` now. */
interface Departure extends Way {
  readonly from: Channel;
  readonly arrived: number;
}

export class Learner implements Sense {
  readonly ignoresRanks: boolean;
  readonly estimates: Estimates;
  readonly #plan: BankPlan;
  readonly #heard: Heard;
  readonly #occupancy: Occupancy;
  readonly #learning: Learning;
  readonly #wires: Record<keyof typeof REPLY_WIRES, number>;
  readonly #digitWires: readonly number[];
  /** By flit: the cycle in which it came into the router that has it. */
  readonly #arrivals = new Map<Flit, number>();
  readonly #departures: Departure[] = [];
  #cycle = 0;

  constructor(plan: BankPlan, heard: Heard, occupancy: Occupancy, learning: Learning) {
    const wire = (name: string): number => wireIndex(plan.spec, name);
    const { valid, vc, estimate } = REPLY_WIRES;
    this.ignoresRanks = learning.rows === 'sectors';
    this.estimates = new Estimates(plan, learning);
    this.#plan = plan;
    this.#heard = heard;
    this.#occupancy = occupancy;
    this.#learning = learning;
    this.#wires = { valid: wire(valid), vc: wire(vc), estimate: wire(estimate) };
    this.#digitWires = plan.spec.address.map((digit) => wire(replyWire(digit)));
  }

  begin(_inputs: Wires, outputs: Wires): void {
    for (const departure of this.#departures) this.#reply(departure, outputs);
    this.#departures.length = 0;
  }

  strike(choice: Choice): void {
    if (this.#learning.rows !== 'sectors') return;
    const { estimates } = this;
    let direct = Infinity;
    const detours: [hop: number, way: Way][] = [];
    for (const [index, { port, vcs }] of choice.hops.entries()) {
      for (let rest = vcs; rest !== 0; rest &= rest - 1) {
        const way = this.#wayOf(choice, port, lowestBit(rest));
        if (estimates.isDetour(way)) detours.push([index, way]);
        else direct = Math.min(direct, estimates.of(way));
      }
    }
    for (const [index, way] of detours) {
      if (estimates.of(way) >= direct) choice.free[index] &= ~(1 << way.vc);
    }
  }

  score(choice: Choice, output: number, vc: number): number {
    return HIGHEST_ESTIMATE - this.estimates.of(this.#wayOf(choice, output, vc));
  }

  depart(from: Channel, to: Channel, head: Flit): void {
    const { ports } = this.#plan.spec;
    if (ports[portOf(from) % ports.length].role !== 'link') return;
    this.#departures.push({
      router: Math.floor(portOf(to) / ports.length),
      destination: this.#plan.pool.destination(head),
      output: portOf(to) % ports.length,
      vc: vcOf(to),
      from,
      arrived: this.#arrivals.get(head) ?? 0,
    });
  }

  end({ signalCount, signalPorts, signalWires, flitCount, flits }: Wires): void {
    for (let i = 0; i < signalCount; i++) {
      if (signalWires[i] === this.#wires.valid) this.#learn(signalPorts[i]);
    }
    if (this.#learning.wait) {
      for (let i = 0; i < flitCount; i++) this.#arrivals.set(flits[i], this.#cycle);
    }
    this.#cycle++;
  }

  #wayOf({ router, head }: Choice, output: number, vc: number): Way {
    return { router, destination: this.#plan.pool.destination(head), output, vc };
  }

  #ownCost({ from, arrived }: Departure): number {
    const { wait } = this.#learning;
    if (!wait) return this.#occupancy.of(from);
    const waited = (this.#cycle - arrived) % 2 ** wait.clockWidth;
    return wait.limits.filter((limit) => waited > limit).length;
  }

  #reply(departure: Departure, outputs: Wires): void {
    const port = portOf(departure.from);
    const onward = this.estimates.arrives(departure) ? 0 : this.estimates.of(departure);
    const estimate = Math.min(HIGHEST_ESTIMATE, this.#ownCost(departure) + onward);
    const digits = toDigits(departure.destination, this.#plan.spec.address);
    tell(outputs, port, this.#wires.valid, 1);
    tell(outputs, port, this.#wires.estimate, estimate);
    tell(outputs, port, this.#wires.vc, vcOf(departure.from) % this.#learning.lanes);
    for (const [place, wire] of this.#digitWires.entries())
      tell(outputs, port, wire, digits[place]);
  }

  #learn(port: number): void {
    const { ports, address } = this.#plan.spec;
    const heard = (wire: number): number => (wire < 0 ? 0 : this.#heard.at(port, wire));
    const way = {
      router: Math.floor(port / ports.length),
      destination: fromDigits(this.#digitWires.map(heard), address),
      output: port % ports.length,
      vc: heard(this.#wires.vc),
    };
    this.estimates.update(way, heard(this.#wires.estimate));
  }
}
