// How a head chooses among ports, from "Adaptive routing" in docs/router.md.
import type { SelectionKind } from '../../design/catalog/selections.ts';
import { lfsrStep } from '../parts/lfsr.ts';
import { portOf, type Wires } from '../parts/wires.ts';
import type { BankPlan } from './bank.ts';

/** The selection of a whole bank of routers. */
export interface Selection {
  /** The highest wins. `router` is its place in the bank. */
  score(router: number, output: number): number;
  /** The clock edge, with what went into the bank in this cycle, and what comes out in the next. */
  tick(inputs: Wires, outputs: Wires): void;
}

class BufferLevel implements Selection {
  readonly #ports: number;
  /** By port: its credits, as they stood after those of the previous cycle came in. */
  readonly #levels: Int32Array;
  /** The ports that spent a credit later in that cycle. */
  readonly #spenders: Int32Array;
  #spent = 0;

  constructor({ spec: { ports }, positions }: BankPlan) {
    this.#ports = ports.length;
    this.#levels = Int32Array.from(
      positions.flatMap(() => ports.map(({ outputVcs, credits }) => outputVcs * credits)),
    );
    this.#spenders = new Int32Array(this.#levels.length);
  }

  score(router: number, output: number): number {
    return this.#levels[router * this.#ports + output];
  }

  tick(inputs: Wires, outputs: Wires): void {
    for (let i = 0; i < this.#spent; i++) this.#levels[this.#spenders[i]]--;
    for (let i = 0; i < inputs.creditCount; i++) this.#levels[portOf(inputs.creditChannels[i])]++;
    this.#spent = outputs.flitCount;
    for (let i = 0; i < this.#spent; i++) this.#spenders[i] = portOf(outputs.flitChannels[i]);
  }
}

class RandomPort implements Selection {
  #state = 1;

  score(_router: number, output: number): number {
    return output ^ (this.#state & 31);
  }

  tick(): void {
    this.#state = lfsrStep(this.#state);
  }
}

const LOWEST_PORT: Selection = { score: () => 0, tick() {} };

const MODELS: Record<SelectionKind, (plan: BankPlan) => Selection> = {
  'buffer-level': (plan) => new BufferLevel(plan),
  random: () => new RandomPort(),
  'lowest-dimension': () => LOWEST_PORT,
};

export function selectionOf(plan: BankPlan): Selection {
  const kind = plan.spec.selection;
  return kind === undefined ? LOWEST_PORT : MODELS[kind](plan);
}
