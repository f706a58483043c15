// The staged wormhole routers, from "One cycle" in docs/wormhole.md.

import { lowestBit } from '../../../design/numbers.ts';
import { familyOf } from '../../../design/router.ts';
import type { Hop } from '../../../design/routing/routing.ts';
import type { AllocationStage, RouteStage } from '../../../design/wormhole/staged.ts';
import { type PortArbiters, portArbiters } from '../../allocators/port-arbiters.ts';
import { clearBit, countBits } from '../../parts/bits.ts';
import { type Flit, type FlitPool, lastBit } from '../../parts/flits.ts';
import type { Wires } from '../../parts/wires.ts';
import type { BankPlan, EventCounts, RouterBank } from '../bank.ts';
import { type Selection, selectionOf } from '../selections.ts';
import { Inputs } from './inputs.ts';
import { Outputs } from './outputs.ts';

// A router's record. Each word is a mask of its ports.
const ROUTER_WORDS = 5;
/** Inputs that are routed (`ctrl`), or whose stage has a flit (`data`). */
const STAGED = 0;
const HOLDING = 1;
/** Inputs whose candidate was committed in the previous cycle. */
const COMMITTED = 2;
/** Inputs whose head has its hops looked up. */
const LOOKED_UP = 3;
const BUSY = 4;

// An input's record: the flit in its stage, and the hop that it holds or asks for.
const INPUT_WORDS = 3;
const STAGE = 0;
const OUTPUT = 1;
const STATE = 2;

export class StagedWormhole implements RouterBank {
  readonly #counts = { lostGrant: 0, noRoom: 0, routeCycle: 0, stageFull: 0, maskedCycle: 0 };
  readonly #rc: RouteStage;
  readonly #sa: AllocationStage;
  readonly #portCount: number = 0;
  readonly #hasState: boolean;
  readonly #asksWithoutRoom: boolean;
  readonly #routers: Int32Array;
  readonly #records: Int32Array;
  /** By port. */
  readonly #hops: (readonly Hop[])[];
  /** By output of the router in hand: a mask of the heads that ask for it. */
  readonly #asking: Int32Array;
  readonly #pool: FlitPool;
  readonly #inputs: Inputs;
  readonly #outputs: Outputs;
  readonly #arbiters: PortArbiters;
  readonly #selection: Selection;

  constructor(plan: BankPlan) {
    const { spec, positions } = plan;
    const settings = familyOf(spec, 'wormhole');
    const ports = spec.ports.length;
    this.#rc = settings.rc;
    this.#sa = settings.sa;
    this.#portCount = ports;
    this.#hasState = spec.routing.stateWidth > 0;
    this.#asksWithoutRoom = settings.sa === 'held' && !spec.routing.adaptive;
    this.#routers = new Int32Array(positions.length * ROUTER_WORDS);
    this.#records = new Int32Array(positions.length * ports * INPUT_WORDS);
    this.#hops = new Array(positions.length * ports).fill([]);
    this.#asking = new Int32Array(ports);
    this.#pool = plan.pool;
    this.#inputs = new Inputs(plan, settings);
    this.#outputs = new Outputs(plan, settings);
    this.#arbiters = portArbiters(spec.allocator, positions.length, spec.allocator.sources);
    const byCredits: Selection = {
      score: (router, output) => this.#outputs.room(router * ports + output),
      tick() {},
    };
    this.#selection = spec.selection === 'buffer-level' ? byCredits : selectionOf(plan);
  }

  get events(): EventCounts {
    const { lostGrant, noRoom, routeCycle, stageFull, maskedCycle } = this.#counts;
    return {
      lostGrant,
      noRoom,
      ...(this.#rc === 'ctrl' && { routeCycle }),
      ...(this.#rc === 'data' && { stageFull }),
      ...((this.#sa === 'masked' || this.#sa === 'stored') && { maskedCycle }),
    };
  }

  step(arrivals: Wires, pins: Wires): void {
    this.#outputs.begin(arrivals, pins);
    const { awake } = this.#inputs;
    for (let word = 0; word < awake.length; word++) {
      for (let rest = awake[word]; rest !== 0; rest &= rest - 1) {
        this.#stepRouter((word << 5) + lowestBit(rest), pins);
      }
    }
    this.#outputs.end(arrivals, pins);
    this.#inputs.tick(arrivals, pins);
    this.#selection.tick(arrivals, pins);
  }

  #stepRouter(router: number, pins: Wires): void {
    const routers = this.#routers;
    const at = router * ROUTER_WORDS;
    const occupied = this.#inputs.occupied[router];
    const staged = routers[at + STAGED];
    const holding = routers[at + HOLDING];
    const committed = routers[at + COMMITTED];
    let candidates = this.#rc === 'data' ? staged : occupied;
    if (this.#rc === 'ctrl') candidates &= staged;
    candidates &= ~committed;
    routers[at + COMMITTED] = 0;

    // Heads ask first, as they must see the outputs as the cycle began.
    const asked = this.#request(router, candidates & ~holding);
    for (let rest = committed; rest !== 0; rest &= rest - 1) {
      this.#counts.maskedCycle++;
      this.#dequeue(router, lowestBit(rest), pins);
    }
    for (let rest = candidates & holding; rest !== 0; rest &= rest - 1) {
      this.#proceed(router, lowestBit(rest), pins);
    }
    for (let rest = asked; rest !== 0; rest &= rest - 1) this.#grant(router, lowestBit(rest), pins);

    if (this.#rc === 'ctrl') this.#markRouted(router, occupied & ~staged);
    if (this.#rc === 'data') this.#fillStages(router, occupied);
    const inStages = this.#rc === 'data' ? routers[at + STAGED] : 0;
    if ((this.#inputs.occupied[router] | inStages) === 0) clearBit(this.#inputs.awake, router);
  }

  #markRouted(router: number, inputs: number): void {
    this.#routers[router * ROUTER_WORDS + STAGED] |= inputs;
    this.#counts.routeCycle += countBits(inputs);
  }

  #fillStages(router: number, occupied: number): void {
    const at = router * ROUTER_WORDS + STAGED;
    for (let rest = occupied; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const record = (router * this.#portCount + input) * INPUT_WORDS;
      if ((this.#routers[at] & (1 << input)) !== 0) this.#counts.stageFull++;
      else this.#records[record + STAGE] = this.#inputs.pop(router, input);
    }
    this.#routers[at] |= occupied;
  }

  #candidate(port: number): Flit {
    if (this.#rc === 'data') return this.#records[port * INPUT_WORDS + STAGE];
    return this.#inputs.front(port);
  }

  /** Gives a mask of the outputs that are asked for. */
  #request(router: number, heads: number): number {
    const lookedUp = router * ROUTER_WORDS + LOOKED_UP;
    let asked = 0;
    for (let rest = heads; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const port = router * this.#portCount + input;
      if ((this.#routers[lookedUp] & (1 << input)) === 0) {
        this.#hops[port] = this.#inputs.route(router, input, this.#candidate(port));
      }
      const hop = this.#choose(router, this.#hops[port]);
      if (!hop) continue;
      this.#records[port * INPUT_WORDS + OUTPUT] = hop.port;
      this.#records[port * INPUT_WORDS + STATE] = hop.state;
      this.#asking[hop.port] |= 1 << input;
      asked |= 1 << hop.port;
    }
    this.#routers[lookedUp] |= heads;
    return asked;
  }

  #choose(router: number, hops: readonly Hop[]): Hop | undefined {
    const selection = this.#selection;
    let best: Hop | undefined;
    // Hops come by rising rank and then port, so a tie goes to the earlier.
    for (const hop of hops) {
      if (best && hop.rank > best.rank) break;
      if (!this.#isFree(router, hop.port)) continue;
      if (!best || selection.score(router, hop.port) > selection.score(router, best.port)) {
        best = hop;
      }
    }
    return best;
  }

  #isFree(router: number, output: number): boolean {
    if ((this.#routers[router * ROUTER_WORDS + BUSY] & (1 << output)) !== 0) return false;
    const port = router * this.#portCount + output;
    const needed = this.#outputs.headRoom(port);
    return this.#outputs.room(port) >= needed || (this.#asksWithoutRoom && needed === 1);
  }

  #grant(router: number, output: number, pins: Wires): void {
    const asking = this.#asking[output];
    this.#asking[output] = 0;
    const input = this.#arbiters.serve(router, output, asking);
    this.#counts.lostGrant += countBits(asking) - 1;
    const at = router * ROUTER_WORDS;
    this.#routers[at + LOOKED_UP] &= ~(1 << input);
    this.#routers[at + HOLDING] |= 1 << input;
    this.#routers[at + BUSY] |= 1 << output;
    if (this.#sa === 'held') return;
    this.#commit(router, input, this.#sa === 'masked' || this.#sa === 'stored', pins);
  }

  #proceed(router: number, input: number, pins: Wires): void {
    const first = router * this.#portCount;
    const output = this.#records[(first + input) * INPUT_WORDS + OUTPUT];
    if (this.#outputs.room(first + output) === 0) this.#counts.noRoom++;
    else this.#commit(router, input, this.#sa === 'masked', pins);
  }

  #commit(router: number, input: number, dequeuesLater: boolean, pins: Wires): void {
    const first = router * this.#portCount;
    const output = this.#records[(first + input) * INPUT_WORDS + OUTPUT];
    this.#outputs.commit(first + output);
    if (this.#sa !== 'stored' && lastBit(this.#candidate(first + input)) === 1) {
      this.#release(router, input, output);
    }
    if (dequeuesLater) this.#routers[router * ROUTER_WORDS + COMMITTED] |= 1 << input;
    else this.#dequeue(router, input, pins);
  }

  #dequeue(router: number, input: number, pins: Wires): void {
    const first = router * this.#portCount;
    const record = (first + input) * INPUT_WORDS;
    const output = this.#records[record + OUTPUT];
    const hasStage = this.#rc === 'data';
    const flit = hasStage ? this.#records[record + STAGE] : this.#inputs.pop(router, input);
    const isLast = lastBit(flit) === 1;
    if (hasStage || isLast) this.#routers[router * ROUTER_WORDS + STAGED] &= ~(1 << input);
    if (isLast && this.#sa === 'stored') this.#release(router, input, output);
    if (this.#hasState) this.#pool.setState(flit, this.#records[record + STATE]);
    this.#inputs.acknowledge(first + input, pins);
    if (this.#sa === 'data') this.#outputs.sendLate(first + output, flit);
    else this.#outputs.send(first + output, flit, pins);
  }

  #release(router: number, input: number, output: number): void {
    this.#routers[router * ROUTER_WORDS + HOLDING] &= ~(1 << input);
    this.#routers[router * ROUTER_WORDS + BUSY] &= ~(1 << output);
  }
}
