// A bank of routers whose VCs are the FIFOs of docs/router.md: how flits enter, ask and leave.

import { lowestBit } from '../../design/numbers.ts';
import { SwitchRequests } from '../allocators/bank.ts';
import { type Bits, noBits, setBit, withBit } from '../parts/bits.ts';
import { type Flit, type FlitPool, lastBit } from '../parts/flits.ts';
import { type Channel, channelOf, portOf, vcOf, type Wires } from '../parts/wires.ts';
import type { BankPlan, EventCounts, RouterBank } from './bank.ts';
import { Heads } from './heads.ts';
import { PORT, ROUTER, recordsAfterReset, VC } from './layout.ts';

const { ROUTER_WORDS, OCCUPIED_INPUTS } = ROUTER;
const { PORT_WORDS, OCCUPIED, LASTS, HOLDING, GRANTED, CREDITED, BUSY } = PORT;
const { VC_WORDS, FRONT, BACK, OUTPUT, STATE, OUTPUT_VC, CREDITS } = VC;

/** Within a router, `input` and `output` number its ports. A `port` is numbered across the bank. */
export abstract class BufferedRouters implements RouterBank {
  protected readonly routers: Int32Array;
  protected readonly ports: Int32Array;
  protected readonly vcs: Int32Array;
  protected readonly portCount: number = 0;
  protected readonly vcCount: number = 0;
  /** A mask of a router's endpoint ports. */
  protected readonly endpoints: number = 0;
  protected readonly pool: FlitPool;
  protected readonly heads: Heads;
  protected readonly requests: SwitchRequests;
  /** The routers that have flits, or had some in the previous cycle. The others' state stands still. */
  protected readonly awake: Bits;
  readonly #hasState: boolean;

  constructor(plan: BankPlan) {
    const { spec, positions } = plan;
    const records = recordsAfterReset(spec, positions.length);
    this.routers = records.routers;
    this.ports = records.ports;
    this.vcs = records.vcs;
    this.portCount = spec.ports.length;
    this.vcCount = spec.vcs;
    for (const [input, { role }] of spec.ports.entries()) {
      if (role === 'endpoint') this.endpoints |= 1 << input;
    }
    this.pool = plan.pool;
    this.heads = new Heads(plan, records);
    this.requests = new SwitchRequests(spec.ports.length, spec.vcs);
    this.awake = noBits(positions.length);
    this.#hasState = spec.routing.stateWidth > 0;
  }

  abstract get events(): EventCounts;

  abstract step(inputs: Wires, outputs: Wires): void;

  /** `occupied` is a mask of the inputs that have a flit. */
  protected abstract stepRouter(router: number, occupied: number, outputs: Wires): void;

  protected stepAwake(outputs: Wires): void {
    const { awake, routers } = this;
    for (let word = 0; word < awake.length; word++) {
      for (let rest = awake[word]; rest !== 0; rest &= rest - 1) {
        const router = (word << 5) + lowestBit(rest);
        const occupied = routers[router * ROUTER_WORDS + OCCUPIED_INPUTS];
        if (occupied === 0) awake[word] &= ~(rest & -rest);
        this.stepRouter(router, occupied, outputs);
      }
    }
  }

  protected isLink(port: number): boolean {
    return ((this.endpoints >> (port % this.portCount)) & 1) === 0;
  }

  protected refund(channel: Channel): void {
    const port = portOf(channel);
    this.vcs[(port * this.vcCount + vcOf(channel)) * VC_WORDS + CREDITS]++;
    this.ports[port * PORT_WORDS + CREDITED] |= 1 << vcOf(channel);
  }

  protected spend(channel: Channel): void {
    const port = portOf(channel);
    const credits = --this.vcs[(port * this.vcCount + vcOf(channel)) * VC_WORDS + CREDITS];
    if (credits === 0) this.ports[port * PORT_WORDS + CREDITED] &= ~(1 << vcOf(channel));
  }

  /** `isBusy` is 0 or 1. */
  protected setBusy(channel: Channel, isBusy: number): void {
    const at = portOf(channel) * PORT_WORDS + BUSY;
    this.ports[at] = withBit(this.ports[at], vcOf(channel), isBusy);
  }

  /** Fills `requests` for the inputs that have a flit. Heads at `newInputs` stand back for others. */
  protected request(router: number, occupied: number, newInputs: number): void {
    const ports = this.ports;
    const vcs = this.vcs;
    const requests = this.requests;
    const first = router * this.portCount;
    let askingInputs = 0;
    for (let inputs = occupied; inputs !== 0; inputs &= inputs - 1) {
      const input = lowestBit(inputs);
      const port = (first + input) * PORT_WORDS;
      const holding = ports[port + HOLDING];
      const isNew = (newInputs & (1 << input)) !== 0;
      let asking = 0;
      for (let rest = ports[port + OCCUPIED]; rest !== 0; rest &= rest - 1) {
        const vc = lowestBit(rest);
        const queue = (first + input) * this.vcCount + vc;
        const at = queue * VC_WORDS;
        if ((holding & (1 << vc)) !== 0) {
          const credited = ports[(first + vcs[at + OUTPUT]) * PORT_WORDS + CREDITED];
          asking |= ((credited >> vcs[at + OUTPUT_VC]) & 1) << vc;
        } else if (this.heads.choose(router, queue, isNew)) {
          asking |= 1 << vc;
        }
        requests.outputs[input * this.vcCount + vc] = vcs[at + OUTPUT];
      }
      if (asking !== 0) askingInputs |= 1 << input;
      requests.vcs[input] = asking;
      requests.lasts[input] = ports[port + LASTS];
    }
    requests.inputs = askingInputs;
  }

  /** The output VC that an input VC holds, or that its head has chosen. Ask before `pop`. */
  protected targetOf(router: number, input: number, vc: number): Channel {
    const first = router * this.portCount;
    const at = ((first + input) * this.vcCount + vc) * VC_WORDS;
    return channelOf(first + this.vcs[at + OUTPUT], this.vcs[at + OUTPUT_VC]);
  }

  /** Removes a VC's front, and gives it with the state that it leaves with. */
  protected pop(router: number, input: number, vc: number): Flit {
    const { ports, vcs } = this;
    const port = router * this.portCount + input;
    const here = port * PORT_WORDS;
    const at = (port * this.vcCount + vc) * VC_WORDS;
    const flit = vcs[at + FRONT];
    if (this.#hasState) this.pool.setState(flit, vcs[at + STATE]);
    ports[here + HOLDING] = withBit(ports[here + HOLDING], vc, 1 - lastBit(flit));
    ports[here + GRANTED] = 1 << vc;

    if (flit !== vcs[at + BACK]) {
      this.#present(router, input, vc, this.pool.next(flit));
      return flit;
    }
    ports[here + OCCUPIED] &= ~(1 << vc);
    if (ports[here + OCCUPIED] === 0) {
      this.routers[router * ROUTER_WORDS + OCCUPIED_INPUTS] &= ~(1 << input);
    }
    return flit;
  }

  /** Whether the flit is now its VC's front. */
  protected push(channel: Channel, flit: Flit): boolean {
    const { ports, vcs } = this;
    const port = portOf(channel);
    const vc = vcOf(channel);
    const at = (port * this.vcCount + vc) * VC_WORDS;
    const ahead = vcs[at + BACK];
    vcs[at + BACK] = flit;
    if ((ports[port * PORT_WORDS + OCCUPIED] & (1 << vc)) !== 0) {
      this.pool.setNext(ahead, flit);
      return false;
    }
    const router = (port / this.portCount) | 0;
    const input = port - router * this.portCount;
    ports[port * PORT_WORDS + OCCUPIED] |= 1 << vc;
    this.routers[router * ROUTER_WORDS + OCCUPIED_INPUTS] |= 1 << input;
    setBit(this.awake, router);
    this.#present(router, input, vc, flit);
    return true;
  }

  /** A flit has come to the front of its FIFO. */
  #present(router: number, input: number, vc: number, flit: Flit): void {
    const ports = this.ports;
    const port = router * this.portCount + input;
    const here = port * PORT_WORDS;
    this.vcs[(port * this.vcCount + vc) * VC_WORDS + FRONT] = flit;
    ports[here + LASTS] = withBit(ports[here + LASTS], vc, lastBit(flit));
    if ((ports[here + HOLDING] & (1 << vc)) === 0) this.heads.route(router, input, vc, flit);
  }
}
