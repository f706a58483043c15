// The router of docs/shortpath.md. Its FIFOs hold the flits that are not yet issued.
import { FREED } from '../../../design/bypass/shared.ts';
import { hasSeveralBits, lowestBit } from '../../../design/numbers.ts';
import { familyOf } from '../../../design/router.ts';
import { type PortArbiters, portArbiters, vcsOf } from '../../allocators/port-arbiters.ts';
import { NONE } from '../../arbiters/bank.ts';
import { setBit } from '../../parts/bits.ts';
import { lastBit } from '../../parts/flits.ts';
import { type Channel, channelOf, portOf, vcOf, type Wires } from '../../parts/wires.ts';
import { type BankPlan, type EventCounts, wireIndex } from '../bank.ts';
import { BufferedRouters } from '../buffered.ts';
import { PORT } from '../layout.ts';
import { ShortPathPort } from './shortpath-ports.ts';

const { PORT_WORDS, OCCUPIED, HOLDING, CREDITED } = PORT;

export class ShortPath extends BufferedRouters {
  readonly #counts = { headBypass: 0, headQueued: 0, directBid: 0, rotation: 0 };
  readonly #state: readonly ShortPathPort[];
  readonly #bypasses: boolean;
  readonly #freedWire: number;
  readonly #va1: PortArbiters;
  readonly #va2: PortArbiters;
  readonly #sa1: PortArbiters;
  readonly #sa2: PortArbiters;
  /** By router: a mask of the inputs with a flit in the SA queue. */
  readonly #queued: Int32Array;
  /** For the router in hand. By input: the VC that it puts up for VA. By output: a mask of inputs. */
  readonly #heads: Int32Array;
  readonly #askers: Int32Array;

  constructor(plan: BankPlan) {
    super(plan);
    const { spec, positions } = plan;
    const { allocator, ports } = spec;
    const settings = familyOf(spec, 'shortpath');
    this.#state = positions.flatMap(() =>
      ports.map((port) => new ShortPathPort(port, spec, settings)),
    );
    this.#bypasses = settings.bypasses;
    this.#freedWire = wireIndex(spec, FREED);
    this.#va1 = portArbiters(allocator, positions.length, vcsOf(allocator));
    this.#va2 = portArbiters(allocator, positions.length, allocator.sources);
    this.#sa1 = portArbiters(allocator, positions.length, vcsOf(allocator));
    this.#sa2 = portArbiters(allocator, positions.length, allocator.sources);
    this.#queued = new Int32Array(positions.length);
    this.#heads = new Int32Array(ports.length);
    this.#askers = new Int32Array(ports.length);
  }

  get events(): EventCounts {
    return this.#counts;
  }

  step(inputs: Wires, outputs: Wires): void {
    const { creditChannels, flitChannels, flits, signalPorts, signalValues } = inputs;
    for (let i = 0; i < inputs.creditCount; i++) {
      this.#state[portOf(creditChannels[i])].credits.refund(vcOf(creditChannels[i]));
    }
    this.stepAwake(outputs);
    for (let i = 0; i < inputs.signalCount; i++) {
      this.#state[signalPorts[i]].countDown(lowestBit(signalValues[i]));
    }
    for (let i = 0; i < inputs.flitCount; i++) {
      const port = portOf(flitChannels[i]);
      this.push(flitChannels[i], flits[i]);
      if (this.isLink(port)) this.#state[port].heads.arrive(vcOf(flitChannels[i]), flits[i]);
    }
    this.heads.tick(inputs, outputs);
  }

  protected stepRouter(router: number, occupied: number, outputs: Wires): void {
    const winners = occupied && this.#allocateVcs(router, occupied);
    const queued = this.#queued[router];
    let bidders = queued;
    let eager = 0;
    for (let rest = occupied; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const won = (winners >> input) & 1 ? this.#heads[input] : NONE;
      const ready = this.#readyVcs(router, input);
      if (won !== NONE) this.#win(router, input, won);
      if (this.#state[router * this.portCount + input].flits.isFull()) continue;
      const maySkip = this.#bypasses && ((queued >> input) & 1) === 0;
      if (ready !== 0) {
        this.#issue(router, input, this.#sa1.serve(router, input, ready));
        if (!maySkip || hasSeveralBits(ready)) continue;
        bidders |= 1 << input;
        this.#counts.directBid++;
      } else if (
        this.#bypasses &&
        won !== NONE &&
        this.#hasCredit(this.targetOf(router, input, won))
      ) {
        this.#issue(router, input, won);
        if (maySkip) eager |= 1 << input;
        else this.#counts.headQueued++;
      }
    }
    this.#allocateSwitch(router, bidders, eager, outputs);
    if (this.#queued[router] !== 0) setBit(this.awake, router);
  }

  #hasCredit(channel: Channel): boolean {
    return ((this.#state[portOf(channel)].credits.available >> vcOf(channel)) & 1) === 1;
  }

  #waitingVcs(port: number): number {
    return this.ports[port * PORT_WORDS + OCCUPIED] & ~this.ports[port * PORT_WORDS + HOLDING];
  }

  #readyVcs(router: number, input: number): number {
    const at = (router * this.portCount + input) * PORT_WORDS;
    let ready = 0;
    for (
      let rest = this.ports[at + OCCUPIED] & this.ports[at + HOLDING];
      rest !== 0;
      rest &= rest - 1
    ) {
      if (this.#hasCredit(this.targetOf(router, input, lowestBit(rest)))) ready |= rest & -rest;
    }
    return ready;
  }

  /** Gives a mask of the inputs whose head wins. */
  #allocateVcs(router: number, occupied: number): number {
    const first = router * this.portCount;
    // To a head, an output VC "has a credit" when it has room for a packet.
    for (let port = first; port < first + this.portCount; port++) {
      this.ports[port * PORT_WORDS + CREDITED] = this.#state[port].room();
    }
    let asked = 0;
    for (let rest = occupied; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const isEndpoint = (this.endpoints >> input) & 1;
      const vc = isEndpoint ? this.#putUpNew(router, input) : this.#putUpQueued(router, input);
      if (vc === NONE) continue;
      const output = portOf(this.targetOf(router, input, vc)) - first;
      this.#heads[input] = vc;
      this.#askers[output] |= 1 << input;
      asked |= 1 << output;
    }
    let winners = 0;
    for (; asked !== 0; asked &= asked - 1) {
      winners |= 1 << this.#serve(this.#va2, router, lowestBit(asked));
    }
    return winners;
  }

  #serve(arbiters: PortArbiters, router: number, output: number): number {
    const winner = arbiters.serve(router, output, this.#askers[output]);
    this.#askers[output] = 0;
    return winner;
  }

  /** The VC whose head asks at an endpoint port, or `NONE`. */
  #putUpNew(router: number, input: number): number {
    const port = router * this.portCount + input;
    const waiting = this.#waitingVcs(port);
    if (waiting === 0) return NONE;
    const vc = this.#va1.pick(router, input, waiting);
    if (this.heads.choose(router, port * this.vcCount + vc, false)) return vc;
    this.#va1.advance(router, input, vc, waiting);
    return NONE;
  }

  /** The same at a link. */
  #putUpQueued(router: number, input: number): number {
    const port = router * this.portCount + input;
    const { heads } = this.#state[port];
    if (heads.isEmpty()) return NONE;
    const vc = heads.firstVc();
    const isDue = vc !== NONE && ((this.#waitingVcs(port) >> vc) & 1) === 1;
    if (isDue && this.heads.choose(router, port * this.vcCount + vc, false)) return vc;
    heads.rotate();
    this.#counts.rotation++;
    return NONE;
  }

  #win(router: number, input: number, vc: number): void {
    const port = router * this.portCount + input;
    if (this.isLink(port)) this.#state[port].heads.serve();
    else this.#va1.advance(router, input, vc, this.#waitingVcs(port));
    this.ports[port * PORT_WORDS + HOLDING] |= 1 << vc;
    const target = this.targetOf(router, input, vc);
    this.setBusy(target, 1);
    if (this.isLink(portOf(target))) this.#state[portOf(target)].countUp(vcOf(target));
  }

  /** Every issued flit enters the SA queue. One that crosses in this cycle leaves it again at once. */
  #issue(router: number, input: number, vc: number): void {
    const { flits, vcs, targets } = this.#state[router * this.portCount + input];
    const target = this.targetOf(router, input, vc);
    this.#state[portOf(target)].credits.spend(vcOf(target));
    flits.push(this.pop(router, input, vc));
    vcs.push(vc);
    targets.push(target);
    this.#queued[router] |= 1 << input;
  }

  /** `eager` are the inputs whose new head may cross if its output has no bid. */
  #allocateSwitch(router: number, bidders: number, eager: number, outputs: Wires): void {
    const first = router * this.portCount;
    let bidFor = 0;
    for (let rest = bidders; rest !== 0; rest &= rest - 1) {
      const output = portOf(this.#state[first + lowestBit(rest)].targets.first()) - first;
      this.#askers[output] |= rest & -rest;
      bidFor |= 1 << output;
    }
    for (let rest = bidFor; rest !== 0; rest &= rest - 1) {
      this.#cross(router, this.#serve(this.#sa2, router, lowestBit(rest)), outputs);
    }
    for (let rest = eager; rest !== 0; rest &= rest - 1) {
      const output = portOf(this.#state[first + lowestBit(rest)].targets.first()) - first;
      if ((bidFor >> output) & 1) {
        this.#counts.headQueued++;
        continue;
      }
      this.#counts.headBypass++;
      this.#cross(router, lowestBit(rest), outputs);
    }
  }

  #cross(router: number, input: number, outputs: Wires): void {
    const port = router * this.portCount + input;
    const { flits, vcs, targets } = this.#state[port];
    const flit = flits.shift();
    const vc = vcs.shift();
    const target = targets.shift();
    if (flits.length === 0) this.#queued[router] &= ~(1 << input);
    outputs.addFlit(target, flit);
    outputs.addCredit(channelOf(port, vc));
    if (lastBit(flit) === 0) return;
    this.setBusy(target, 0);
    if (this.isLink(port)) outputs.addSignal(port, this.#freedWire, 1 << vc);
  }
}
