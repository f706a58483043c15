// "scorpio" in docs/bundles.md.

import { lowestBit } from '../../../design/numbers.ts';
import { familyOf } from '../../../design/router.ts';
import { type PortArbiters, portArbiters, vcsOf } from '../../allocators/port-arbiters.ts';
import { NONE } from '../../arbiters/bank.ts';
import { lastBit } from '../../parts/flits.ts';
import { type Channel, channelOf, portOf, vcOf, type Wires } from '../../parts/wires.ts';
import type { BankPlan, EventCounts } from '../bank.ts';
import { BundledRouters } from './bundled.ts';

export class Scorpio extends BundledRouters {
  readonly #atInputs: PortArbiters;
  readonly #atOutputs: PortArbiters;
  /** By port: a VC, or `NONE`. */
  readonly #nominees: Int8Array;
  /** By input VC: its flits, and the latest cycle in which one arrived. */
  readonly #lengths: Int32Array;
  readonly #arrivedAt: Float64Array;
  /** By output of the router in hand: a mask of the inputs that bid. */
  readonly #bids: Int32Array;
  #kills = 0;

  constructor(plan: BankPlan) {
    const { spec, positions } = plan;
    super(plan, familyOf(spec, 'scorpio').bypasses);
    const ports = positions.length * spec.ports.length;
    this.#atInputs = portArbiters(spec.allocator, positions.length, vcsOf(spec.allocator));
    this.#atOutputs = portArbiters(spec.allocator, positions.length, spec.allocator.sources);
    this.#nominees = new Int8Array(ports).fill(NONE);
    this.#lengths = new Int32Array(ports * spec.vcs);
    this.#arrivedAt = new Float64Array(ports * spec.vcs);
    this.#bids = new Int32Array(spec.ports.length);
  }

  get events(): EventCounts {
    return { ...this.counts, kill: this.#kills, reservation: this.heads.events.reservation };
  }

  step(inputs: Wires, outputs: Wires): void {
    for (let i = 0; i < inputs.creditCount; i++) this.refund(inputs.creditChannels[i]);
    this.beginCycle(inputs, outputs);
    this.stepAwake(outputs);
    this.endCycle(inputs, outputs);
  }

  protected arrived(channel: Channel): void {
    const queue = portOf(channel) * this.vcCount + vcOf(channel);
    this.#lengths[queue]++;
    this.#arrivedAt[queue] = this.cycle;
  }

  protected stepRouter(router: number, occupied: number, outputs: Wires): void {
    const first = router * this.portCount;
    let candidates = this.requestBuffered(router, occupied);
    let bidFor = 0;
    for (let rest = occupied; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const nominee = this.#nominees[first + input];
      if (nominee !== NONE) candidates &= ~(1 << input);
      if (nominee !== NONE && ((this.requests.vcs[input] >> nominee) & 1) === 1) {
        const output = this.outputAskedBy(input, nominee);
        this.#bids[output] |= 1 << input;
        bidFor |= 1 << output;
        continue;
      }
      if (nominee !== NONE) this.#kills++;
      this.#nominate(router, input, this.requests.vcs[input]);
    }
    for (let rest = bidFor; rest !== 0; rest &= rest - 1) {
      this.#grant(router, lowestBit(rest), outputs);
    }
    this.bypass(router, candidates, ~bidFor, outputs);
  }

  protected commit(router: number, input: number, vc: number, flits: Wires, outputs: Wires): void {
    const port = router * this.portCount + input;
    const target = this.targetOf(router, input, vc);
    const flit = this.pop(router, input, vc);
    this.#lengths[port * this.vcCount + vc]--;
    flits.addFlit(target, flit);
    outputs.addCredit(channelOf(port, vc));
    this.spend(target);
    this.setBusy(target, 1 - lastBit(flit));
  }

  #grant(router: number, output: number, outputs: Wires): void {
    const input = this.#atOutputs.serve(router, output, this.#bids[output]);
    this.#bids[output] = 0;
    const port = router * this.portCount + input;
    const vc = this.#nominees[port];
    const queue = port * this.vcCount + vc;
    const began = this.#lengths[queue] - (this.#arrivedAt[queue] === this.cycle ? 1 : 0);
    this.#nominate(router, input, this.requests.vcs[input] & (began >= 2 ? -1 : ~(1 << vc)));
    this.commit(router, input, vc, this.crossing, outputs);
  }

  #nominate(router: number, input: number, among: number): void {
    this.#nominees[router * this.portCount + input] =
      among === 0 ? NONE : this.#atInputs.serve(router, input, among);
  }
}
