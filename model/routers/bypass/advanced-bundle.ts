// "advanced-bundle" in docs/bundles.md.
import { type BundleSettings, SCARCE } from '../../../design/bypass/bundles.ts';
import { FREED } from '../../../design/bypass/shared.ts';
import { lowBits, lowestBit } from '../../../design/numbers.ts';
import { familyOf } from '../../../design/router.ts';
import { allocatorBank } from '../../allocators/allocator.ts';
import type { AllocatorBank } from '../../allocators/bank.ts';
import { countBits } from '../../parts/bits.ts';
import { lastBit } from '../../parts/flits.ts';
import { type Channel, channelOf, portOf, vcOf, Wires } from '../../parts/wires.ts';
import { type BankPlan, type EventCounts, wireIndex } from '../bank.ts';
import { PORT } from '../layout.ts';
import { BundledRouters } from './bundled.ts';

const { PORT_WORDS, OCCUPIED, CREDITED, BUSY } = PORT;
const LONG_AGO = -(2 ** 30);

/** Masks are of the port's VCs. */
class Port {
  /** As an input: its flits, and the level of its `on` pins. */
  held = 0;
  on: number;
  /** At an endpoint: the credits that are owed, and the one that is from the next cycle on. */
  owed = 0;
  owing = 0;
  /** As a link's output: the `on` that it sees, and the latest cycles with `scarce` and with commits. */
  onDownstream: number;
  scarceAt = LONG_AGO;
  readonly committedAt: number[];

  constructor(vcs: number) {
    this.on = lowBits(vcs);
    this.onDownstream = lowBits(vcs);
    this.committedAt = new Array<number>(vcs).fill(LONG_AGO);
  }
}

function addCredits(outputs: Wires, port: number, vcs: number): void {
  for (let rest = vcs; rest !== 0; rest &= rest - 1) {
    outputs.addCredit(channelOf(port, lowestBit(rest)));
  }
}

export class AdvancedBundle extends BundledRouters {
  readonly #settings: BundleSettings;
  readonly #allocators: AllocatorBank;
  readonly #state: readonly Port[];
  readonly #scarceWire: number;
  readonly #freedWire: number;
  /** The flits that were granted, and are being read. */
  readonly #reading: Wires;
  /** By router: masks of the inputs and outputs that had a grant in the previous cycle. */
  readonly #grantedInputs: Int32Array;
  readonly #grantedOutputs: Int32Array;
  #reservedSlots = 0;

  constructor(plan: BankPlan) {
    const { spec, positions } = plan;
    const settings = familyOf(spec, 'advanced-bundle');
    super(plan, settings.bypasses);
    this.#settings = settings;
    this.#allocators = allocatorBank(spec.allocator, positions.length);
    this.#state = positions.flatMap(() => spec.ports.map(() => new Port(spec.vcs)));
    this.#scarceWire = wireIndex(spec, SCARCE);
    this.#freedWire = wireIndex(spec, FREED);
    this.#reading = new Wires(this.#state.length, 0);
    this.#grantedInputs = new Int32Array(positions.length);
    this.#grantedOutputs = new Int32Array(positions.length);
  }

  get events(): EventCounts {
    return {
      ...this.counts,
      reservedSlot: this.#reservedSlots,
      reservation: this.heads.events.reservation,
      ...this.#allocators.events,
    };
  }

  step(inputs: Wires, outputs: Wires): void {
    this.#hearAnswers(inputs);
    this.beginCycle(inputs, outputs);
    this.crossing.addFlitsOf(this.#reading);
    this.#reading.clear();
    this.#answerEndpoints(inputs, outputs);
    this.stepAwake(outputs);
    const { signalCount, signalPorts, signalWires, signalValues } = inputs;
    for (let i = 0; i < signalCount; i++) {
      if (signalWires[i] !== this.#freedWire) continue;
      this.ports[signalPorts[i] * PORT_WORDS + BUSY] &= ~signalValues[i];
    }
    this.endCycle(inputs, outputs);
  }

  protected arrived(channel: Channel): void {
    const port = this.#state[portOf(channel)];
    port.held++;
    port.owed |= port.owing;
    port.owing = 0;
  }

  protected stepRouter(router: number, occupied: number, outputs: Wires): void {
    const first = router * this.portCount;
    let clearInputs = ~this.#grantedInputs[router];
    for (let index = 0; index < this.portCount; index++) {
      const port = first + index;
      const filled = this.ports[port * PORT_WORDS + OCCUPIED];
      if (filled !== this.fresh[port]) clearInputs &= ~(1 << index);
      if ((this.endpoints >> index) & 1) this.#repay(port, filled, outputs);
      else this.ports[port * PORT_WORDS + CREDITED] = this.#mayTake(this.#state[port]);
    }
    const candidates = this.requestBuffered(router, occupied) & clearInputs;
    const clearOutputs = candidates && ~(this.#grantedOutputs[router] | this.#askedOutputs());
    this.#allocate(router, outputs);
    this.bypass(router, candidates, clearOutputs, outputs);
    for (let links = occupied & ~this.endpoints; links !== 0; links &= links - 1) {
      this.#answerLink(first + lowestBit(links), outputs);
    }
  }

  protected commit(router: number, input: number, vc: number, flits: Wires, outputs: Wires): void {
    const { isExclusive } = this.#settings;
    const port = router * this.portCount + input;
    const target = this.targetOf(router, input, vc);
    const flit = this.pop(router, input, vc);
    flits.addFlit(target, flit);
    this.#state[port].held--;
    if (isExclusive && lastBit(flit) === 1 && this.isLink(port)) {
      outputs.addSignal(port, this.#freedWire, 1 << vc);
    }
    const toLink = this.isLink(portOf(target));
    // A taken VC stays busy until `freed` comes.
    this.setBusy(target, isExclusive && toLink ? 1 : 1 - lastBit(flit));
    if (!toLink) {
      this.spend(target);
      return;
    }
    const output = this.#state[portOf(target)];
    output.committedAt[vcOf(target)] = this.cycle;
    if (output.scarceAt === this.cycle) this.#reservedSlots++;
  }

  #hearAnswers(inputs: Wires): void {
    for (let i = 0; i < inputs.creditCount; i++) {
      const channel = inputs.creditChannels[i];
      if (!this.isLink(portOf(channel))) this.refund(channel);
      else this.#state[portOf(channel)].onDownstream ^= 1 << vcOf(channel);
    }
    for (let i = 0; i < inputs.signalCount; i++) {
      if (inputs.signalWires[i] !== this.#scarceWire) continue;
      this.#state[inputs.signalPorts[i]].scarceAt = this.cycle;
    }
  }

  /** The VCs of a link's output that "have a credit". */
  #mayTake({ onDownstream, scarceAt, committedAt }: Port): number {
    if (scarceAt !== this.cycle) return onDownstream;
    let vcs = 0;
    for (let rest = onDownstream; rest !== 0; rest &= rest - 1) {
      if (this.cycle - committedAt[lowestBit(rest)] >= this.#settings.margin) vcs |= rest & -rest;
    }
    return vcs;
  }

  #askedOutputs(): number {
    const { inputs, vcs } = this.requests;
    let asked = 0;
    for (let rest = inputs; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      for (let asking = vcs[input]; asking !== 0; asking &= asking - 1) {
        asked |= 1 << this.outputAskedBy(input, lowestBit(asking));
      }
    }
    return asked;
  }

  #allocate(router: number, outputs: Wires): void {
    const granted = this.#allocators.allocate(router, this.requests, this.cycle);
    this.#grantedInputs[router] = granted;
    this.#grantedOutputs[router] = 0;
    for (let rest = granted; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const vc = this.#allocators.grantedVcs[input];
      this.#grantedOutputs[router] |= 1 << this.outputAskedBy(input, vc);
      this.commit(router, input, vc, this.#reading, outputs);
    }
  }

  /** `scarce` and `on` for the next cycle. */
  #answerLink(port: number, outputs: Wires): void {
    const { pool, margin } = this.#settings;
    const state = this.#state[port];
    const filled = this.ports[port * PORT_WORDS + OCCUPIED];
    const isScarce = pool - this.vcCount - (state.held - countBits(filled)) < margin;
    const on = lowBits(this.vcCount) & (isScarce ? ~filled : -1);
    if (isScarce) outputs.addSignal(port, this.#scarceWire, 1);
    addCredits(outputs, port, on ^ state.on);
    state.on = on;
  }

  /** Returns or withholds the credits of the flits that are on the endpoint ports' pins. */
  #answerEndpoints({ flitCount, flitChannels, flits }: Wires, outputs: Wires): void {
    const { pool, isExclusive } = this.#settings;
    for (let i = 0; i < flitCount; i++) {
      if (this.isLink(portOf(flitChannels[i]))) continue;
      const state = this.#state[portOf(flitChannels[i])];
      const mustDrain = isExclusive && lastBit(flits[i]) === 1;
      if (state.held < pool - this.vcCount && !mustDrain) outputs.addCredit(flitChannels[i]);
      else state.owing = 1 << vcOf(flitChannels[i]);
    }
  }

  #repay(port: number, filled: number, outputs: Wires): void {
    const state = this.#state[port];
    addCredits(outputs, port, state.owed & ~filled);
    state.owed &= filled;
  }
}
