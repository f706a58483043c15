// The router of docs/anoc.md. Nothing that a step reads changes within it, so all is decided in phase 0.
import { ON_SLOTS, PHASES } from '../../../design/lanes/anoc.ts';
import { lowestBit } from '../../../design/numbers.ts';
import { RequestGrantAccept } from '../../allocators/request-grant-accept.ts';
import { nextBit } from '../../parts/bits.ts';
import { lastBit } from '../../parts/flits.ts';
import { type Channel, channelOf, portOf, vcOf, type Wires } from '../../parts/wires.ts';
import type { BankPlan, EventCounts } from '../bank.ts';
import { BufferedRouters } from '../buffered.ts';
import { PORT, VC } from '../layout.ts';
import { VcGrants } from './vc-grants.ts';

const { PORT_WORDS, OCCUPIED, HOLDING, CREDITED, BUSY } = PORT;
const { VC_WORDS, OUTPUT, WANTS, OUTPUT_VC } = VC;

export class Anoc extends BufferedRouters {
  readonly #switches: RequestGrantAccept;
  readonly #grants: VcGrants;
  /** The fewest flits with which a FIFO is not on. */
  readonly #offAt: number = 0;
  /** By port: a mask of the VCs whose head has been routed. */
  readonly #routed: Int32Array;
  /** By input VC: its flits, and the output VC, as `port * vcs + vc`, that it accepts first. */
  readonly #lengths: Int32Array;
  readonly #acceptFrom: Int32Array;
  /** By input VC of the router in hand: a mask of the VCs that it asks for. */
  readonly #asked: Int32Array;
  /** The input VCs that have won SA in this step. */
  readonly #winners: Int32Array;
  #winnerCount = 0;
  #phase = 0;
  #lostVcs = 0;

  constructor(plan: BankPlan) {
    super(plan);
    const { spec, positions } = plan;
    const ports = positions.length * spec.ports.length;
    this.#switches = new RequestGrantAccept(spec.allocator, positions.length);
    this.#grants = new VcGrants(spec, positions.length);
    this.#offAt = spec.depth - ON_SLOTS + 1;
    this.#routed = new Int32Array(ports);
    this.#lengths = new Int32Array(ports * spec.vcs);
    this.#acceptFrom = new Int32Array(ports * spec.vcs);
    this.#asked = new Int32Array(spec.ports.length * spec.vcs);
    this.#winners = new Int32Array(ports);
  }

  get events(): EventCounts {
    return { lostVc: this.#lostVcs, ...this.#switches.events };
  }

  step(inputs: Wires, outputs: Wires): void {
    const { creditCount, creditChannels, flitCount, flitChannels, flits } = inputs;
    for (let i = 0; i < creditCount; i++) {
      const port = portOf(creditChannels[i]);
      if (this.isLink(port))
        this.ports[port * PORT_WORDS + CREDITED] ^= 1 << vcOf(creditChannels[i]);
    }
    if (this.#phase === 0) this.stepAwake(outputs);
    if (this.#phase === PHASES - 1) this.#sendWinners(outputs);
    for (let i = 0; i < creditCount; i++) {
      if (!this.isLink(portOf(creditChannels[i]))) this.refund(creditChannels[i]);
    }
    for (let i = 0; i < flitCount; i++) {
      const channel = flitChannels[i];
      this.push(channel, flits[i]);
      const turnsOff = ++this.#lengths[this.#queueOf(channel)] === this.#offAt;
      if (turnsOff && this.isLink(portOf(channel))) outputs.addCredit(channel);
    }
    this.#phase = (this.#phase + 1) % PHASES;
  }

  protected stepRouter(router: number, occupied: number): void {
    this.#allocateSwitch(router, occupied);
    for (let rest = occupied; rest !== 0; rest &= rest - 1)
      this.#askForVcs(router, lowestBit(rest));
    for (let rest = occupied; rest !== 0; rest &= rest - 1)
      this.#acceptVcs(router, lowestBit(rest));
    this.#grants.clear();
  }

  #queueOf(channel: Channel): number {
    return portOf(channel) * this.vcCount + vcOf(channel);
  }

  #allocateSwitch(router: number, occupied: number): void {
    const { ports, requests } = this;
    const first = router * this.portCount;
    requests.inputs = 0;
    for (let inputs = occupied; inputs !== 0; inputs &= inputs - 1) {
      const input = lowestBit(inputs);
      const at = (first + input) * PORT_WORDS;
      requests.vcs[input] = 0;
      for (let rest = ports[at + OCCUPIED] & ports[at + HOLDING]; rest !== 0; rest &= rest - 1) {
        const vc = lowestBit(rest);
        const target = this.targetOf(router, input, vc);
        if (((ports[portOf(target) * PORT_WORDS + CREDITED] >> vcOf(target)) & 1) === 0) continue;
        requests.inputs |= 1 << input;
        requests.vcs[input] |= 1 << vc;
        requests.outputs[input * this.vcCount + vc] = portOf(target) - first;
        requests.outputVcs[input * this.vcCount + vc] = vcOf(target);
      }
    }
    for (let rest = this.#switches.allocate(router, requests); rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      this.#winners[this.#winnerCount++] = channelOf(
        first + input,
        this.#switches.grantedVcs[input],
      );
    }
  }

  #askForVcs(router: number, input: number): void {
    const first = router * this.portCount;
    for (let heads = this.#routed[first + input]; heads !== 0; heads &= heads - 1) {
      const lane = input * this.vcCount + lowestBit(heads);
      const at = (first * this.vcCount + lane) * VC_WORDS;
      const output = this.vcs[at + OUTPUT];
      const asked = this.vcs[at + WANTS] & ~this.ports[(first + output) * PORT_WORDS + BUSY];
      this.#asked[lane] = asked;
      for (let rest = asked; rest !== 0; rest &= rest - 1) {
        this.#grants.ask(router, output, lowestBit(rest), lane);
      }
    }
  }

  #acceptVcs(router: number, input: number): void {
    const port = router * this.portCount + input;
    const here = port * PORT_WORDS;
    for (let heads = this.#routed[port]; heads !== 0; heads &= heads - 1) {
      const lane = input * this.vcCount + lowestBit(heads);
      const queue = port * this.vcCount + lowestBit(heads);
      const output = this.vcs[queue * VC_WORDS + OUTPUT];
      const granted = this.#grants.grantedTo(lane, output, this.#asked[lane]);
      if (granted === 0 && this.#asked[lane] !== 0) this.#lostVcs++;
      if (granted === 0) continue;
      const from = this.#acceptFrom[queue] - output * this.vcCount;
      const vc = nextBit(granted, from > 0 && from < this.vcCount ? from : 0);
      this.#acceptFrom[queue] = output * this.vcCount + vc + 1;
      this.#grants.advance(router, output, vc, lane);
      this.vcs[queue * VC_WORDS + OUTPUT_VC] = vc;
      this.ports[here + HOLDING] |= heads & -heads;
      this.setBusy(channelOf(router * this.portCount + output, vc), 1);
    }
    this.#routed[port] = this.ports[here + OCCUPIED] & ~this.ports[here + HOLDING];
  }

  #sendWinners(outputs: Wires): void {
    for (let i = 0; i < this.#winnerCount; i++) {
      const channel = this.#winners[i];
      const port = portOf(channel);
      const router = Math.floor(port / this.portCount);
      const target = this.targetOf(router, port % this.portCount, vcOf(channel));
      const flit = this.pop(router, port % this.portCount, vcOf(channel));
      outputs.addFlit(target, flit);
      this.setBusy(target, 1 - lastBit(flit));
      if (!this.isLink(portOf(target))) this.spend(target);
      const turnsOn = this.#lengths[this.#queueOf(channel)]-- === this.#offAt;
      if (turnsOn || !this.isLink(port)) outputs.addCredit(channel);
    }
    this.#winnerCount = 0;
  }
}
