// The default router, from "One cycle" in docs/router.md.
import type { Routing } from '../../design/routing/routing.ts';
import { allocatorBank } from '../allocators/allocator.ts';
import { type AllocatorBank, SwitchRequests } from '../allocators/bank.ts';
import { NONE } from '../arbiters/bank.ts';
import { type Bits, clearBit, lowestBit, noBits, setBit } from '../parts/bits.ts';
import { Credits } from '../parts/credits.ts';
import { type Flit, type FlitPool, FlitQueues, NO_FLIT } from '../parts/flits.ts';
import type { Transfers, Wires } from '../parts/transfers.ts';
import type { BankPlan, EventCounts, RouterBank } from './bank.ts';
import { Watches } from './watch.ts';

/**
 * Within a router, `input` and `output` number its ports. Across the bank, a `port` is
 * `router * ports + input`, and a `queue` is an input VC: `port * vcs + vc`.
 */
export class TwoStage implements RouterBank {
  readonly #events = {
    /** Cycles in which a head had output VCs reserved for it. */
    reservation: 0,
    /** Cycles in which a new packet stood back for through traffic. */
    deferral: 0,
  };

  readonly #ports: number;
  readonly #vcs: number;
  readonly #endpointInputs: number;
  readonly #positions: readonly number[];
  readonly #routing: Routing;
  readonly #pool: FlitPool;
  readonly #queues: FlitQueues;
  readonly #credits: Credits;
  readonly #allocators: AllocatorBank;
  readonly #watches: Watches;
  #cycle = 0;

  // By router.
  /** It has flits, or had some in the previous cycle. Any other router's state stands still. */
  readonly #awake: Bits;
  readonly #occupiedInputs: Int32Array;
  readonly #claimedOutputs: Int32Array;
  readonly #watchedWasGranted: Uint8Array;
  /** The senior queue or `NONE`, and the output VCs that are reserved for it. */
  readonly #seniors: Int32Array;
  readonly #reservedOutputs: Uint8Array;
  readonly #reservedVcs: Int32Array;

  // By port: masks of its VCs.
  readonly #routerOf: Uint16Array;
  readonly #occupied: Int32Array;
  readonly #lastAtFront: Int32Array;
  readonly #busy: Int32Array;
  /** Those of the previous cycle, and of this one. Only those in `claimedOutputs` count. */
  #claims: Int32Array;
  #nextClaims: Int32Array;

  // By queue, for the packet at its front.
  readonly #outputs: Uint8Array;
  readonly #wants: Int32Array;
  /** The output VC that it holds, or `NONE`. */
  readonly #held: Int8Array;
  readonly #nextStates: Int32Array;

  // Within one router's cycle.
  readonly #requests: SwitchRequests;
  /** At `input * vcs + vc`: the output VC that a grant would give. */
  readonly #offers: Uint8Array;
  readonly #arrival = { router: 0, inPort: 0, inVc: 0, destination: 0, state: 0 };

  constructor({ spec, positions, pool }: BankPlan) {
    const routers = positions.length;
    const ports = routers * spec.ports.length;
    const queues = ports * spec.vcs;
    this.#ports = spec.ports.length;
    this.#vcs = spec.vcs;
    this.#endpointInputs = spec.ports.reduce(
      (mask, { role }, input) => (role === 'endpoint' ? mask | (1 << input) : mask),
      0,
    );
    this.#positions = positions;
    this.#routing = spec.routing;
    this.#pool = pool;
    this.#queues = new FlitQueues(pool, queues);
    this.#credits = new Credits(ports, spec.vcs);
    this.#allocators = allocatorBank(spec.allocator, routers);
    this.#watches = new Watches(routers, this.#ports * spec.vcs);
    this.#awake = noBits(routers);
    this.#occupiedInputs = new Int32Array(routers);
    this.#claimedOutputs = new Int32Array(routers);
    this.#watchedWasGranted = new Uint8Array(routers);
    this.#seniors = new Int32Array(routers).fill(NONE);
    this.#reservedOutputs = new Uint8Array(routers);
    this.#reservedVcs = new Int32Array(routers);
    this.#routerOf = new Uint16Array(ports).map((_, port) => port / this.#ports);
    this.#occupied = new Int32Array(ports);
    this.#lastAtFront = new Int32Array(ports);
    this.#busy = new Int32Array(ports);
    this.#claims = new Int32Array(ports);
    this.#nextClaims = new Int32Array(ports);
    this.#outputs = new Uint8Array(queues);
    this.#wants = new Int32Array(queues);
    this.#held = new Int8Array(queues).fill(NONE);
    this.#nextStates = new Int32Array(queues);
    this.#requests = new SwitchRequests(this.#ports, spec.vcs);
    this.#offers = new Uint8Array(this.#ports * spec.vcs);
    for (let port = 0; port < ports; port++) {
      const { outputVcs, credits } = spec.ports[port % this.#ports];
      this.#credits.reset(port, outputVcs, credits);
    }
  }

  get events(): EventCounts {
    return { ...this.#events, ...this.#allocators.events };
  }

  step({ flits, credits }: Wires, outputs: Wires): void {
    for (let i = 0; i < credits.count; i++) this.#credits.refund(credits.ports[i], credits.vcs[i]);
    const awake = this.#awake;
    for (let word = 0; word < awake.length; word++) {
      for (let rest = awake[word]; rest !== 0; rest &= rest - 1) {
        this.#stepRouter((word << 5) + lowestBit(rest), outputs);
      }
    }
    this.#receive(flits);
    const spent = this.#claims;
    this.#claims = this.#nextClaims;
    this.#nextClaims = spent;
    this.#watches.tick();
    this.#cycle++;
  }

  #stepRouter(router: number, outputs: Wires): void {
    if (this.#occupiedInputs[router] === 0) clearBit(this.#awake, router);
    this.#request(router);
    const watched = this.#watch(router);
    const granted = this.#allocators.allocate(router, this.#requests, this.#cycle);
    let watchedIsGranted = 0;
    for (let rest = granted; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const vc = this.#allocators.grantedVcs[input];
      if (input * this.#vcs + vc === watched) watchedIsGranted = 1;
      this.#send(router, input, vc, outputs);
    }
    this.#watchedWasGranted[router] = watchedIsGranted;
  }

  /** Fills in the requests and their offers, and the claims for the next cycle. */
  #request(router: number): void {
    const requests = this.#requests;
    const first = router * this.#ports;
    let claimed = 0;
    let askingInputs = 0;
    for (let inputs = this.#occupiedInputs[router]; inputs !== 0; inputs &= inputs - 1) {
      const input = lowestBit(inputs);
      const isNew = (this.#endpointInputs & (1 << input)) !== 0;
      let asking = 0;
      for (let vcs = this.#occupied[first + input]; vcs !== 0; vcs &= vcs - 1) {
        const vc = lowestBit(vcs);
        const queue = (first + input) * this.#vcs + vc;
        const output = this.#outputs[queue];
        const held = this.#held[queue];
        let usable = this.#credits.available(first + output);
        if (held !== NONE) {
          usable &= 1 << held;
        } else {
          const wants = this.#wants[queue];
          usable = this.#open(router, queue, output, usable & wants, isNew);
          if (!isNew) {
            const others = (claimed & (1 << output)) === 0 ? 0 : this.#nextClaims[first + output];
            this.#nextClaims[first + output] = others | wants;
            claimed |= 1 << output;
          }
        }
        if (usable === 0) continue;
        asking |= 1 << vc;
        requests.outputs[input * this.#vcs + vc] = output;
        this.#offers[input * this.#vcs + vc] = lowestBit(usable);
      }
      if (asking === 0) continue;
      askingInputs |= 1 << input;
      requests.vcs[input] = asking;
      requests.lasts[input] = this.#lastAtFront[first + input];
    }
    requests.inputs = askingInputs;
    this.#claimedOutputs[router] = claimed;
  }

  /** Those of an output's `vcs` that are open to the head of `queue`. */
  #open(router: number, queue: number, output: number, vcs: number, isNew: boolean): number {
    const port = router * this.#ports + output;
    let open = vcs & ~this.#busy[port];
    const senior = this.#seniors[router];
    if (open === 0 || queue === senior) return open;
    if (senior !== NONE && this.#reservedOutputs[router] === output) {
      open &= ~this.#reservedVcs[router];
    }
    if (isNew && open !== 0 && (this.#claimedOutputs[router] & (1 << output)) !== 0) {
      open &= ~this.#claims[port];
      if (open === 0) this.#events.deferral++;
    }
    return open;
  }

  /** Gives the next cycle's pointer. */
  #watch(router: number): number {
    const pointer = this.#watches.pointer(router);
    const queue = router * this.#ports * this.#vcs + pointer;
    const isWaiting = this.#queues.front(queue) !== NO_FLIT && this.#held[queue] === NONE;
    this.#seniors[router] = NONE;
    if (!isWaiting || this.#watchedWasGranted[router]) return this.#watches.pass(router, pointer);
    if (this.#watches.linger(router)) {
      this.#seniors[router] = queue;
      this.#reservedOutputs[router] = this.#outputs[queue];
      this.#reservedVcs[router] = this.#wants[queue];
      this.#events.reservation++;
    }
    return pointer;
  }

  #send(router: number, input: number, vc: number, outputs: Wires): void {
    const port = router * this.#ports + input;
    const queue = port * this.#vcs + vc;
    const outPort = router * this.#ports + this.#outputs[queue];
    const outVc = this.#offers[input * this.#vcs + vc];
    const flit = this.#queues.pop(queue);
    this.#credits.spend(outPort, outVc);
    this.#pool.setState(flit, this.#nextStates[queue]);
    outputs.flits.add(outPort, outVc, flit);
    outputs.credits.add(port, vc);
    if (this.#pool.isLast(flit)) {
      this.#held[queue] = NONE;
      this.#busy[outPort] &= ~(1 << outVc);
    } else {
      this.#held[queue] = outVc;
      this.#busy[outPort] |= 1 << outVc;
    }

    const next = this.#queues.front(queue);
    if (next !== NO_FLIT) {
      this.#present(port, vc, next);
      return;
    }
    this.#occupied[port] &= ~(1 << vc);
    if (this.#occupied[port] === 0) this.#occupiedInputs[router] &= ~(1 << input);
  }

  #receive({ count, ports, vcs, flits }: Transfers): void {
    for (let i = 0; i < count; i++) {
      const port = ports[i];
      const vc = vcs[i];
      if (!this.#queues.push(port * this.#vcs + vc, flits[i])) continue;
      const router = this.#routerOf[port];
      this.#occupied[port] |= 1 << vc;
      this.#occupiedInputs[router] |= 1 << (port - router * this.#ports);
      setBit(this.#awake, router);
      this.#present(port, vc, flits[i]);
    }
  }

  /** A flit has come to the front of its queue. */
  #present(port: number, vc: number, flit: Flit): void {
    if (this.#pool.isLast(flit)) this.#lastAtFront[port] |= 1 << vc;
    else this.#lastAtFront[port] &= ~(1 << vc);
    if (this.#held[port * this.#vcs + vc] === NONE) this.#route(port, vc, flit);
  }

  #route(port: number, vc: number, head: Flit): void {
    const router = this.#routerOf[port];
    const queue = port * this.#vcs + vc;
    const arrival = this.#arrival;
    arrival.router = this.#positions[router];
    arrival.inPort = port - router * this.#ports;
    arrival.inVc = vc;
    arrival.destination = this.#pool.destination(head);
    arrival.state = this.#pool.state(head);
    const hop = this.#routing.route(arrival)[0];
    this.#outputs[queue] = hop.port;
    this.#wants[queue] = hop.vcs;
    this.#nextStates[queue] = hop.state;
  }
}
