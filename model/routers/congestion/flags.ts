// "Flags" in docs/congestion.md.

import { FLAG_WIRE, type Flags } from '../../../design/congestion/settings.ts';
import { linkPorts } from '../../../design/router.ts';
import { type Channel, portOf, vcOf, type Wires } from '../../parts/wires.ts';
import { type BankPlan, wireIndex } from '../bank.ts';
import type { Choice, Heard, Sense } from './sense.ts';

export class Occupancy implements Sense {
  /** By port: whether its flag is high in this cycle. */
  readonly flagged: Uint8Array;
  readonly #plan: BankPlan;
  readonly #flags: Flags | undefined;
  readonly #wire: number;
  /** By input VC, in this cycle and in the one before. */
  readonly #now: Int32Array;
  readonly #before: Int32Array;
  /** The credits on the pins. */
  #credits: Int32Array = new Int32Array(0);

  constructor(plan: BankPlan) {
    const { spec, positions } = plan;
    this.#plan = plan;
    this.#flags = spec.congestion?.flags;
    this.#wire = wireIndex(spec, FLAG_WIRE);
    this.flagged = new Uint8Array(positions.length * spec.ports.length);
    this.#now = new Int32Array(this.flagged.length * spec.vcs);
    this.#before = this.#now.slice();
  }

  of(channel: Channel): number {
    return this.#now[this.#indexOf(channel)];
  }

  end(inputs: Wires, outputs: Wires): void {
    this.#before.set(this.#now);
    for (let i = 0; i < inputs.flitCount; i++) this.#now[this.#indexOf(inputs.flitChannels[i])]++;
    for (const channel of this.#credits) this.#now[this.#indexOf(channel)]--;
    this.#credits = outputs.creditChannels.slice(0, outputs.creditCount);
    if (this.#flags) this.#raise(this.#flags, outputs);
  }

  #indexOf(channel: Channel): number {
    return portOf(channel) * this.#plan.spec.vcs + vcOf(channel);
  }

  #raise({ least, rule }: Flags, outputs: Wires): void {
    const { ports, vcs } = this.#plan.spec;
    this.flagged.fill(0);
    for (let at = 0; at < this.#now.length; at++) {
      const occupancy = this.#now[at];
      if (occupancy < least || (rule === 'filling' && occupancy <= this.#before[at])) continue;
      const port = Math.floor(at / vcs);
      if (this.flagged[port] || ports[port % ports.length].role !== 'link') continue;
      this.flagged[port] = 1;
      if (this.#wire >= 0) outputs.addSignal(port, this.#wire, 1);
    }
  }
}

function flagReader({ spec }: BankPlan, heard: Heard): (router: number, output: number) => boolean {
  const wire = wireIndex(spec, FLAG_WIRE);
  return (router, output) => heard.at(router * spec.ports.length + output, wire) === 1;
}

function strikePorts({ hops, free }: Choice, isStruck: (output: number) => boolean): void {
  for (const [index, { port }] of hops.entries()) if (isStruck(port)) free[index] = 0;
}

export function avoidFlags(plan: BankPlan, heard: Heard): Sense {
  const isFlagged = flagReader(plan, heard);
  return {
    strike(choice) {
      const { router, hops, free } = choice;
      const hasOther = hops.some(
        ({ port }, index) => free[index] !== 0 && !isFlagged(router, port),
      );
      if (hasOther) strikePorts(choice, (output) => isFlagged(router, output));
    },
  };
}

export function dyad(plan: BankPlan, heard: Heard): Sense {
  const isFlagged = flagReader(plan, heard);
  const links = linkPorts(plan.spec);
  return {
    strike(choice) {
      if (links.some((output) => isFlagged(choice.router, output))) return;
      const lowest = Math.min(...choice.hops.map(({ port }) => port));
      strikePorts(choice, (output) => output !== lowest);
    },
  };
}
