// A bank of the routers of docs/vc-routers.md: how flits and credits come in, and the order of a cycle.

import { lowestBit } from '../../../design/numbers.ts';
import type { VcAllocation, VcEntry } from '../../../design/vc/composed.ts';
import { type Bits, clearBit, noBits, setBit } from '../../parts/bits.ts';
import { portOf, vcOf, Wires } from '../../parts/wires.ts';
import type { BankPlan, EventCounts, RouterBank } from '../bank.ts';
import type { Allocation } from './allocation.ts';
import { Combined } from './combined.ts';
import { Datapath } from './datapath.ts';
import { Precomputed } from './precomputed.ts';
import type { Input, Output } from './state.ts';
import { Bypassing, Parallel, Serial, Speculative } from './two-allocators.ts';

const ALLOCATIONS: Record<VcAllocation, (path: Datapath) => Allocation> = {
  parallel: (path) => new Parallel(path),
  serial: (path) => new Serial(path),
  speculative: (path) =>
    path.settings.entry === 'bypass' ? new Bypassing(path) : new Speculative(path),
  combined: (path) => new Combined(path),
  precomputed: (path) => new Precomputed(path),
};

export class VcRouters implements RouterBank {
  readonly #path: Datapath;
  readonly #allocation: Allocation;
  readonly #entry: VcEntry;
  /** By port of the bank. */
  readonly #outputAt: readonly Output[];
  readonly #inputAt: readonly Input[];
  /** The flits in the inputs' registers, and those in the registers of a lag of 2. */
  readonly #registered: Wires;
  readonly #traversing: Wires;
  /** The routers that have flits, or had some in the previous cycle. The others' state stands still. */
  readonly #awake: Bits;
  readonly #stepped: Int32Array;

  constructor(plan: BankPlan) {
    const path = new Datapath(plan);
    const { routers, settings } = path;
    this.#path = path;
    this.#allocation = ALLOCATIONS[settings.allocation](path);
    this.#entry = settings.entry;
    this.#outputAt = routers.flatMap((router) => router.outputs);
    this.#inputAt = routers.flatMap((router) => router.inputs);
    this.#registered = new Wires(this.#inputAt.length, 0);
    this.#traversing = new Wires(this.#inputAt.length, 0);
    this.#awake = noBits(routers.length);
    this.#stepped = new Int32Array(routers.length);
  }

  get events(): EventCounts {
    const { settings, parallelSends } = this.#path;
    return {
      ...this.#allocation.events,
      ...(settings.isUnrestricted && { parallelSend: parallelSends }),
    };
  }

  step(inputs: Wires, outputs: Wires): void {
    const path = this.#path;
    const { lag, hasPromptCredits } = path.settings;
    outputs.addFlitsOf(this.#traversing);
    this.#traversing.clear();
    path.credits = outputs;
    path.flits = lag === 1 ? outputs : this.#traversing;

    if (hasPromptCredits) this.#refund(inputs);
    if (this.#entry === 'fall-through') this.#admit(inputs);
    if (this.#entry === 'bypass') this.#admitCandidates();
    const stepped = this.#stepRouters();
    if (!hasPromptCredits) this.#refund(inputs);
    if (this.#allocation.book) {
      for (let i = 0; i < stepped; i++) this.#allocation.book(path.routers[this.#stepped[i]]);
    }
    this.#endCycle(inputs);
    path.selection.tick(inputs, outputs);
    path.cycle++;
  }

  /** Gives how many routers it has stepped, and listed in `stepped`. */
  #stepRouters(): number {
    const awake = this.#awake;
    let count = 0;
    for (let word = 0; word < awake.length; word++) {
      for (let rest = awake[word]; rest !== 0; rest &= rest - 1) {
        const router = this.#path.routers[(word << 5) + lowestBit(rest)];
        if (router.occupied === 0 && !this.#allocation.holdsFlits(router))
          clearBit(awake, router.number);
        this.#path.survey(router);
        this.#allocation.step(router);
        this.#stepped[count++] = router.number;
      }
    }
    return count;
  }

  #refund({ creditCount, creditChannels }: Wires): void {
    for (let i = 0; i < creditCount; i++) {
      this.#outputAt[portOf(creditChannels[i])].refund(vcOf(creditChannels[i]));
    }
  }

  /** Gives a mask of the flit's VC if it is now the front there. */
  #push(channel: number, flit: number): number {
    const { router, vcs } = this.#inputAt[portOf(channel)];
    const vc = vcs[vcOf(channel)];
    setBit(this.#awake, router.number);
    return this.#path.push(router, vc, flit) ? vc.mask : 0;
  }

  #admit({ flitCount, flitChannels, flits }: Wires): void {
    for (let i = 0; i < flitCount; i++) {
      this.#inputAt[portOf(flitChannels[i])].fresh = this.#push(flitChannels[i], flits[i]);
    }
  }

  /** A candidate waits out its cycle in the FIFO, where allocation does not see it. */
  #admitCandidates(): void {
    const { flitCount, flitChannels, flits } = this.#registered;
    for (let i = 0; i < flitCount; i++) {
      const input = this.#inputAt[portOf(flitChannels[i])];
      if (input.occupied !== 0) continue;
      input.fresh = this.#push(flitChannels[i], flits[i]);
      input.hidden = input.fresh;
    }
  }

  /** Buffers the flits that are not yet in their FIFOs. */
  #endCycle(inputs: Wires): void {
    const isRegistered = this.#entry === 'bypass';
    const { flitCount, flitChannels, flits } = isRegistered ? this.#registered : inputs;
    for (let i = 0; i < flitCount; i++) {
      const input = this.#inputAt[portOf(flitChannels[i])];
      if (this.#entry !== 'fall-through' && input.fresh === 0)
        this.#push(flitChannels[i], flits[i]);
      input.fresh = 0;
    }
    if (!isRegistered) return;
    this.#registered.clear();
    this.#registered.addFlitsOf(inputs);
  }
}
