// Each flow control as an onlooker follows it on one link's pins. All masks are of VCs.
import type { FlowControlKind } from '../../design/catalog/flow-controls.ts';
import { indices, lowBits, setBits, sum } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';

interface LinkSize {
  readonly vcs: number;
  readonly slots: number;
  readonly onLag: number;
}

/** In each cycle, `begin` takes the receiver's answer, and then `end` takes the valid bits. */
export abstract class Flow {
  /** What a flit outside `allowed` breaks. */
  abstract readonly rule: string;
  /** Where a flit was offered and not taken, and so must be offered again. */
  waiting = 0;
  protected readonly all: number;

  constructor({ vcs }: LinkSize) {
    this.all = lowBits(vcs);
  }

  /** Before `begin`: where the answer may be high. */
  answerable(): number {
    return this.all;
  }

  abstract begin(answer: number): void;

  /** Where a flit may be on the pins in this cycle. */
  allowed(): number {
    return this.all;
  }

  /** Where the sender that is hardest on the receiver would send one. */
  open(): number {
    return this.allowed();
  }

  /** Gives the VC whose flit has crossed. */
  end(valid: number): number {
    return valid;
  }

  /** Answers that the receiver has yet to give. */
  owed(): number {
    return 0;
  }
}

class CreditFlow extends Flow {
  readonly rule = 'no flit without a credit';
  readonly #slots: number;
  readonly #spent: number[];

  constructor(size: LinkSize) {
    super(size);
    this.#slots = size.slots;
    this.#spent = indices(size.vcs).fill(0);
  }

  override answerable(): number {
    return this.#where((spent) => spent > 0);
  }

  begin(answer: number): void {
    for (const vc of setBits(answer)) this.#spent[vc]--;
  }

  override allowed(): number {
    return this.#where((spent) => spent < this.#slots);
  }

  override end(valid: number): number {
    for (const vc of setBits(valid)) this.#spent[vc]++;
    return valid;
  }

  override owed(): number {
    return sum(this.#spent);
  }

  #where(holds: (spent: number) => boolean): number {
    return this.#spent.reduce((mask, spent, vc) => (holds(spent) ? mask | (1 << vc) : mask), 0);
  }
}

class OnOffFlow extends Flow {
  readonly rule = 'no flit once the link is off';
  /** `on` in the cycles that can still account for a flit, the oldest first. */
  readonly #recent: number[];

  constructor(size: LinkSize) {
    super(size);
    this.#recent = indices(size.onLag + 1).fill(0);
  }

  begin(answer: number): void {
    this.#recent.shift();
    this.#recent.push(answer);
  }

  override allowed(): number {
    return this.#recent.reduce((any, on) => any | on);
  }

  override open(): number {
    return this.#recent[0];
  }
}

class HandshakeFlow extends Flow {
  readonly rule = 'a flit on a VC of the link';
  #ready = 0;

  begin(answer: number): void {
    this.#ready = answer;
  }

  override end(valid: number): number {
    this.waiting = valid & ~this.#ready;
    return valid & this.#ready;
  }
}

const FLOWS: Record<FlowControlKind, new (size: LinkSize) => Flow> = {
  credit: CreditFlow,
  'on-off': OnOffFlow,
  'ready-valid': HandshakeFlow,
};

/** For each port, as after reset. */
export function flowsOf({ ports, vcs }: RouterSpec, direction: 'in' | 'out'): Flow[] {
  return ports.map(({ protocol: { flowControl, onLag }, slots, credits, outputVcs }) => {
    const size = direction === 'in' ? { vcs, slots } : { vcs: outputVcs, slots: credits };
    return new FLOWS[flowControl]({ ...size, onLag });
  });
}
