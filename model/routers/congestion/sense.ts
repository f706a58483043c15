// What the models of docs/congestion.md share. A `port` is numbered across the bank, and an `input`
// or an `output` within its router.
import type { Hop } from '../../../design/routing/routing.ts';
import type { Flit } from '../../parts/flits.ts';
import type { Channel, Wires } from '../../parts/wires.ts';
import type { BankPlan } from '../bank.ts';

/** A waiting head, and what is free for it. */
export interface Choice {
  readonly router: number;
  readonly head: Flit;
  readonly hops: readonly Hop[];
  /** For each hop, a mask of its free VCs. */
  readonly free: number[];
}

/** One thing that routers tell their neighbours, and what they make of it. */
export interface Sense {
  /** The start of a cycle, before its credits count. It adds the wires of the next to `outputs`. */
  begin?(inputs: Wires, outputs: Wires): void;
  /** Takes VCs out of `free`. */
  strike?(choice: Choice): void;
  /** Among VCs of one rank the highest wins, ahead of the router's plain selection. */
  score?(choice: Choice, output: number, vc: number): number;
  readonly ignoresRanks?: boolean;
  /** A head is granted. */
  depart?(from: Channel, to: Channel, head: Flit): void;
  /** The clock edge. */
  end?(inputs: Wires, outputs: Wires): void;
}

/** What comes in on every added wire in this cycle. */
export class Heard {
  readonly #wires: number;
  readonly #values: Int32Array;

  constructor({ spec, positions }: BankPlan) {
    this.#wires = spec.plan.wires?.length ?? 0;
    this.#values = new Int32Array(positions.length * spec.ports.length * this.#wires);
  }

  listen({ signalCount, signalPorts, signalWires, signalValues }: Wires): void {
    this.#values.fill(0);
    for (let i = 0; i < signalCount; i++) {
      this.#values[signalPorts[i] * this.#wires + signalWires[i]] = signalValues[i];
    }
  }

  at(port: number, wire: number): number {
    return this.#values[port * this.#wires + wire];
  }
}

/** Wires that are zero go unlisted. */
export function tell(outputs: Wires, port: number, wire: number, value: number): void {
  if (value !== 0) outputs.addSignal(port, wire, value);
}
