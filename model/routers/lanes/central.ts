// The router of docs/central-buffers.md. A buffer of the pool is kept as the FIFO of its owner's port.
import { CENTRAL_WIRES } from '../../../design/lanes/central.ts';
import { lowestBit } from '../../../design/numbers.ts';
import type { RouterPort } from '../../../design/router.ts';
import { nextBit, setBit } from '../../parts/bits.ts';
import { Credits } from '../../parts/credits.ts';
import { lastBit } from '../../parts/flits.ts';
import { channelOf, portOf, vcOf, type Wires } from '../../parts/wires.ts';
import type { BankPlan, EventCounts } from '../bank.ts';
import { BufferedRouters } from '../buffered.ts';
import { PORT } from '../layout.ts';
import { Pools } from './central-pools.ts';
import { VcGrants } from './vc-grants.ts';

const { PORT_WORDS, OCCUPIED, HOLDING, CREDITED } = PORT;
const { claim: CLAIM, accept: ACCEPT, taken: TAKEN } = CENTRAL_WIRES;

class Port {
  /** As an input: a mask of the VCs whose head is claiming. */
  claiming = 0;
  /** As an output: a mask of the VCs that could send now, and the VC that its arbiter favours. */
  ready = 0;
  favoured = 0;
  readonly credits: Credits;
  /** By VC: the input VC that claims or holds it, as a channel within the router. */
  readonly users: number[];

  constructor({ outputVcs, credits }: RouterPort) {
    this.credits = new Credits(outputVcs, credits);
    this.users = new Array<number>(outputVcs).fill(0);
  }
}

export class CentralBuffer extends BufferedRouters {
  readonly #state: readonly Port[];
  readonly #pools: Pools;
  readonly #grants: VcGrants;

  constructor(plan: BankPlan) {
    super(plan);
    const { spec, positions } = plan;
    this.#state = positions.flatMap(() => spec.ports.map((port) => new Port(port)));
    this.#pools = new Pools(spec, positions.length);
    this.#grants = new VcGrants(spec, positions.length);
  }

  get events(): EventCounts {
    return { refusal: this.#pools.refusals };
  }

  step(inputs: Wires, outputs: Wires): void {
    const { signalCount, signalPorts, signalWires, signalValues, creditChannels } = inputs;
    // To a head, an output VC "has a credit" when its buffer downstream is not taken.
    for (let i = 0; i < signalCount; i++) {
      const port = signalPorts[i];
      if (signalWires[i] === TAKEN) this.ports[port * PORT_WORDS + CREDITED] = ~signalValues[i];
      if (signalWires[i] !== CLAIM) continue;
      this.#pools.claim(port, signalValues[i]);
      setBit(this.awake, Math.floor(port / this.portCount));
    }
    this.stepAwake(outputs);
    for (let i = 0; i < signalCount; i++) {
      const port = signalPorts[i];
      if (signalWires[i] === TAKEN) this.ports[port * PORT_WORDS + CREDITED] = -1;
      else if (signalWires[i] !== CLAIM)
        this.#hear(port, signalValues[i], signalWires[i] === ACCEPT);
    }
    for (let i = 0; i < inputs.creditCount; i++) {
      this.#state[portOf(creditChannels[i])].credits.refund(vcOf(creditChannels[i]));
    }
    for (let i = 0; i < inputs.flitCount; i++) this.push(inputs.flitChannels[i], inputs.flits[i]);
    this.heads.tick(inputs, outputs);
  }

  protected stepRouter(router: number, occupied: number, outputs: Wires): void {
    this.#pools.answer(router, outputs);
    let ready = 0;
    for (let rest = occupied; rest !== 0; rest &= rest - 1)
      ready |= this.#survey(router, lowestBit(rest));
    for (let rest = this.#grants.outputs; rest !== 0; rest &= rest - 1) {
      this.#claim(router, lowestBit(rest), outputs);
    }
    this.#grants.clear();
    for (; ready !== 0; ready &= ready - 1) this.#send(router, lowestBit(ready), outputs);
    if (this.#pools.showTaken(router, outputs)) setBit(this.awake, router);
  }

  /** The endpoint ports' FIFOs come first, and then the pool. */
  #laneOf(input: number, vc: number): number {
    return ((this.endpoints >> input) & 1 ? input : this.portCount) * this.vcCount + vc;
  }

  /** Notes what an input's fronts ask for. Gives a mask of the outputs at which one could be sent. */
  #survey(router: number, input: number): number {
    const first = router * this.portCount;
    const at = (first + input) * PORT_WORDS;
    let ready = 0;
    const fronts = this.ports[at + OCCUPIED] & ~this.#state[first + input].claiming;
    for (let rest = fronts; rest !== 0; rest &= rest - 1) {
      const vc = lowestBit(rest);
      const holds = (this.ports[at + HOLDING] >> vc) & 1;
      if (!holds && !this.heads.choose(router, (first + input) * this.vcCount + vc, false))
        continue;
      const target = this.targetOf(router, input, vc);
      const output = this.#state[portOf(target)];
      if (holds) {
        output.ready |= output.credits.available & (1 << vcOf(target));
        if (output.ready !== 0) ready |= 1 << (portOf(target) - first);
      } else if (
        this.#grants.ask(router, portOf(target) - first, vcOf(target), this.#laneOf(input, vc))
      ) {
        output.users[vcOf(target)] = channelOf(input, vc);
      }
    }
    return ready;
  }

  #claim(router: number, output: number, outputs: Wires): void {
    const first = router * this.portCount;
    const vcs = this.#grants.asked[output];
    for (let rest = vcs; rest !== 0; rest &= rest - 1) {
      const user = this.#state[first + output].users[lowestBit(rest)];
      this.#state[first + portOf(user)].claiming |= 1 << vcOf(user);
      this.setBusy(channelOf(first + output, lowestBit(rest)), 1);
    }
    if ((this.endpoints >> output) & 1) this.#hear(first + output, vcs, true);
    else outputs.addSignal(first + output, CLAIM, vcs);
  }

  /** The answer to the claims on some VCs of an output. */
  #hear(port: number, vcs: number, isAccepted: boolean): void {
    const router = Math.floor(port / this.portCount);
    const first = router * this.portCount;
    for (let rest = vcs; rest !== 0; rest &= rest - 1) {
      const vc = lowestBit(rest);
      const user = this.#state[port].users[vc];
      this.#state[first + portOf(user)].claiming &= ~(1 << vcOf(user));
      if (!isAccepted) {
        this.setBusy(channelOf(port, vc), 0);
        continue;
      }
      this.ports[(first + portOf(user)) * PORT_WORDS + HOLDING] |= 1 << vcOf(user);
      this.#grants.advance(router, port - first, vc, this.#laneOf(portOf(user), vcOf(user)));
    }
  }

  #send(router: number, output: number, outputs: Wires): void {
    const first = router * this.portCount;
    const state = this.#state[first + output];
    const vc = nextBit(state.ready, state.favoured);
    state.ready = 0;
    state.favoured = (vc + 1) % this.vcCount;
    state.credits.spend(vc);
    const input = portOf(state.users[vc]);
    const inVc = vcOf(state.users[vc]);
    const flit = this.pop(router, input, inVc);
    outputs.addFlit(channelOf(first + output, vc), flit);
    outputs.addCredit(channelOf(first + input, inVc));
    if (lastBit(flit) === 0) return;
    this.setBusy(channelOf(first + output, vc), 0);
    if (this.isLink(input)) this.#pools.release(router, inVc);
  }
}
