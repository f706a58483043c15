// The default router, from "One cycle" in docs/router.md.
import { allocatorBank } from '../allocators/allocator.ts';
import { type AllocatorBank, SwitchRequests } from '../allocators/bank.ts';
import { type Bits, clearBit, lowestBit, noBits, setBit, withBit } from '../parts/bits.ts';
import { type Flit, type FlitPool, lastBit } from '../parts/flits.ts';
import { channelOf, portOf, vcOf, type Wires } from '../parts/wires.ts';
import type { BankPlan, EventCounts, RouterBank } from './bank.ts';
import { Heads } from './heads.ts';
import { PORT, ROUTER, recordsAfterReset, VC } from './layout.ts';

const { ROUTER_WORDS, OCCUPIED_INPUTS } = ROUTER;
const { PORT_WORDS, OCCUPIED, LASTS, HOLDING, GRANTED, CREDITED, BUSY } = PORT;
const { VC_WORDS, FRONT, BACK, OUTPUT, STATE, OUTPUT_VC, CREDITS } = VC;

/** Within a router, `input` and `output` number its ports. A `port` is numbered across the bank. */
export class TwoStage implements RouterBank {
  readonly #routers: Int32Array;
  readonly #ports: Int32Array;
  readonly #vcs: Int32Array;
  readonly #portCount: number = 0;
  readonly #vcCount: number = 0;
  readonly #endpointInputs: number = 0;
  readonly #hasState: boolean;
  readonly #pool: FlitPool;
  readonly #heads: Heads;
  readonly #allocators: AllocatorBank;
  readonly #requests: SwitchRequests;
  /** The routers that have flits, or had some in the previous cycle. The others' state stands still. */
  readonly #awake: Bits;
  #cycle = 0;

  constructor(plan: BankPlan) {
    const { spec, positions } = plan;
    const records = recordsAfterReset(spec, positions.length);
    this.#routers = records.routers;
    this.#ports = records.ports;
    this.#vcs = records.vcs;
    this.#portCount = spec.ports.length;
    this.#vcCount = spec.vcs;
    for (const [input, { role }] of spec.ports.entries()) {
      if (role === 'endpoint') this.#endpointInputs |= 1 << input;
    }
    this.#hasState = spec.routing.stateWidth > 0;
    this.#pool = plan.pool;
    this.#heads = new Heads(plan, records);
    this.#allocators = allocatorBank(spec.allocator, positions.length);
    this.#requests = new SwitchRequests(spec.ports.length, spec.vcs);
    this.#awake = noBits(positions.length);
  }

  get events(): EventCounts {
    return { ...this.#heads.events, ...this.#allocators.events };
  }

  step(inputs: Wires, outputs: Wires): void {
    this.#refund(inputs);
    const awake = this.#awake;
    for (let word = 0; word < awake.length; word++) {
      for (let rest = awake[word]; rest !== 0; rest &= rest - 1) {
        this.#stepRouter((word << 5) + lowestBit(rest), outputs);
      }
    }
    this.#receive(inputs);
    this.#heads.tick(inputs, outputs);
    this.#cycle++;
  }

  #refund({ creditCount, creditChannels }: Wires): void {
    const ports = this.#ports;
    const vcs = this.#vcs;
    for (let i = 0; i < creditCount; i++) {
      const port = portOf(creditChannels[i]);
      const vc = vcOf(creditChannels[i]);
      vcs[(port * this.#vcCount + vc) * VC_WORDS + CREDITS]++;
      ports[port * PORT_WORDS + CREDITED] |= 1 << vc;
    }
  }

  #stepRouter(router: number, outputs: Wires): void {
    const occupied = this.#routers[router * ROUTER_WORDS + OCCUPIED_INPUTS];
    if (occupied === 0) clearBit(this.#awake, router);
    this.#request(router, occupied);
    this.#heads.watch(router);
    const granted = this.#allocators.allocate(router, this.#requests, this.#cycle);
    for (let rest = granted; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      this.#send(router, input, this.#allocators.grantedVcs[input], outputs);
    }
  }

  #request(router: number, occupied: number): void {
    const ports = this.#ports;
    const vcs = this.#vcs;
    const requests = this.#requests;
    const first = router * this.#portCount;
    let askingInputs = 0;
    for (let inputs = occupied; inputs !== 0; inputs &= inputs - 1) {
      const input = lowestBit(inputs);
      const port = (first + input) * PORT_WORDS;
      const holding = ports[port + HOLDING];
      const isNew = (this.#endpointInputs & (1 << input)) !== 0;
      let asking = 0;
      for (let rest = ports[port + OCCUPIED]; rest !== 0; rest &= rest - 1) {
        const vc = lowestBit(rest);
        const queue = (first + input) * this.#vcCount + vc;
        const at = queue * VC_WORDS;
        if ((holding & (1 << vc)) !== 0) {
          const credited = ports[(first + vcs[at + OUTPUT]) * PORT_WORDS + CREDITED];
          asking |= ((credited >> vcs[at + OUTPUT_VC]) & 1) << vc;
        } else if (this.#heads.choose(router, queue, isNew)) {
          asking |= 1 << vc;
        }
        requests.outputs[input * this.#vcCount + vc] = vcs[at + OUTPUT];
      }
      if (asking !== 0) askingInputs |= 1 << input;
      requests.vcs[input] = asking;
      requests.lasts[input] = ports[port + LASTS];
    }
    requests.inputs = askingInputs;
  }

  #send(router: number, input: number, vc: number, outputs: Wires): void {
    const ports = this.#ports;
    const vcs = this.#vcs;
    const port = router * this.#portCount + input;
    const at = (port * this.#vcCount + vc) * VC_WORDS;
    const outPort = router * this.#portCount + vcs[at + OUTPUT];
    const outVc = vcs[at + OUTPUT_VC];
    const flit = vcs[at + FRONT];
    if (this.#hasState) this.#pool.setState(flit, vcs[at + STATE]);
    outputs.addFlit(channelOf(outPort, outVc), flit);
    outputs.addCredit(channelOf(port, vc));

    const here = port * PORT_WORDS;
    const there = outPort * PORT_WORDS;
    const credits = --vcs[(outPort * this.#vcCount + outVc) * VC_WORDS + CREDITS];
    if (credits === 0) ports[there + CREDITED] &= ~(1 << outVc);
    const holds = 1 - lastBit(flit);
    ports[there + BUSY] = withBit(ports[there + BUSY], outVc, holds);
    ports[here + HOLDING] = withBit(ports[here + HOLDING], vc, holds);
    ports[here + GRANTED] = 1 << vc;

    if (flit !== vcs[at + BACK]) {
      this.#present(router, input, vc, this.#pool.next(flit));
      return;
    }
    ports[here + OCCUPIED] &= ~(1 << vc);
    if (ports[here + OCCUPIED] === 0) {
      this.#routers[router * ROUTER_WORDS + OCCUPIED_INPUTS] &= ~(1 << input);
    }
  }

  /** Comes after the grants, as a flit is not in its FIFO before the next cycle. */
  #receive({ flitCount, flitChannels, flits }: Wires): void {
    const ports = this.#ports;
    const vcs = this.#vcs;
    for (let i = 0; i < flitCount; i++) {
      const port = portOf(flitChannels[i]);
      const vc = vcOf(flitChannels[i]);
      const at = (port * this.#vcCount + vc) * VC_WORDS;
      const ahead = vcs[at + BACK];
      vcs[at + BACK] = flits[i];
      if ((ports[port * PORT_WORDS + OCCUPIED] & (1 << vc)) !== 0) {
        this.#pool.setNext(ahead, flits[i]);
        continue;
      }
      const router = (port / this.#portCount) | 0;
      const input = port - router * this.#portCount;
      ports[port * PORT_WORDS + OCCUPIED] |= 1 << vc;
      this.#routers[router * ROUTER_WORDS + OCCUPIED_INPUTS] |= 1 << input;
      setBit(this.#awake, router);
      this.#present(router, input, vc, flits[i]);
    }
  }

  /** A flit has come to the front of its FIFO. */
  #present(router: number, input: number, vc: number, flit: Flit): void {
    const ports = this.#ports;
    const port = router * this.#portCount + input;
    const here = port * PORT_WORDS;
    this.#vcs[(port * this.#vcCount + vc) * VC_WORDS + FRONT] = flit;
    ports[here + LASTS] = withBit(ports[here + LASTS], vc, lastBit(flit));
    if ((ports[here + HOLDING] & (1 << vc)) === 0) this.#heads.route(router, input, vc, flit);
  }
}
