// "Priority" in docs/classes.md: an allocator that sees only the requests that no lower class beats.
import { lowBits, lowestBit } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import type { EventCounts } from '../routers/bank.ts';
import { type AllocatorBank, SwitchRequests } from './bank.ts';

export class ClassPriority implements AllocatorBank {
  readonly grantedVcs: Uint8Array;
  readonly levels: Uint8Array | undefined;
  readonly #inner: AllocatorBank;
  readonly #vcs: number;
  readonly #classVcs: number;
  readonly #kept: SwitchRequests;
  /** By output: the first VC of the lowest class that asks for it. */
  readonly #lowest: Uint8Array;
  #yields = 0;

  constructor(inner: AllocatorBank, { ports, vcs }: AllocatorSpec, classVcs: number) {
    this.grantedVcs = inner.grantedVcs;
    this.levels = inner.levels;
    this.#inner = inner;
    this.#vcs = vcs;
    this.#classVcs = classVcs;
    this.#kept = new SwitchRequests(ports, vcs);
    this.#lowest = new Uint8Array(ports);
  }

  get events(): EventCounts {
    return { ...this.#inner.events, classYield: this.#yields };
  }

  allocate(allocator: number, requests: SwitchRequests, cycle: number): number {
    this.#keepAtInputs(requests);
    this.#keepAtOutputs(requests);
    return this.#inner.allocate(allocator, this.#kept, cycle);
  }

  #firstOfClass(vcs: number): number {
    return lowestBit(vcs) - (lowestBit(vcs) % this.#classVcs);
  }

  #keepAtInputs({ inputs, vcs, lasts, outputs, outputVcs }: SwitchRequests): void {
    const kept = this.#kept;
    this.#lowest.fill(this.#vcs);
    for (let rest = inputs; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const first = this.#firstOfClass(vcs[input]);
      kept.vcs[input] = vcs[input] & (lowBits(this.#classVcs) << first);
      kept.lasts[input] = lasts[input];
      for (let asking = kept.vcs[input]; asking !== 0; asking &= asking - 1) {
        const at = input * this.#vcs + lowestBit(asking);
        kept.outputs[at] = outputs[at];
        kept.outputVcs[at] = outputVcs[at];
        this.#lowest[outputs[at]] = Math.min(this.#lowest[outputs[at]], first);
      }
    }
  }

  #keepAtOutputs({ inputs, vcs, outputs }: SwitchRequests): void {
    const kept = this.#kept;
    kept.inputs = 0;
    for (let rest = inputs; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const first = this.#firstOfClass(vcs[input]);
      for (let asking = kept.vcs[input]; asking !== 0; asking &= asking - 1) {
        const output = outputs[input * this.#vcs + lowestBit(asking)];
        if (this.#lowest[output] < first) kept.vcs[input] &= ~(asking & -asking);
      }
      if (kept.vcs[input] !== 0) kept.inputs |= 1 << input;
      if (kept.vcs[input] !== vcs[input]) this.#yields++;
    }
  }
}
