// How flits enter and leave the FIFOs of a bank of routers, and what a head may choose: steps 3 and 6.

import { indices, lowestBit } from '../../../design/numbers.ts';
import { familyOf, type RouterSpec } from '../../../design/router.ts';
import type { VcSettings } from '../../../design/vc/composed.ts';
import { NONE } from '../../arbiters/bank.ts';
import { type Flit, type FlitPool, lastBit } from '../../parts/flits.ts';
import { channelOf, Wires } from '../../parts/wires.ts';
import type { BankPlan } from '../bank.ts';
import { RouteLookup } from '../lookup.ts';
import { type Selection, selectionOf } from '../selections.ts';
import { type InputVc, Router, VcList } from './state.ts';

export class Datapath {
  declare readonly spec: RouterSpec;
  declare readonly settings: VcSettings;
  declare readonly routers: readonly Router[];
  declare readonly pool: FlitPool;
  declare readonly selection: Selection;
  /** Of the router in hand, after `survey`: the fronts that hold a VC with a credit, and the waiting heads. */
  readonly movers = new VcList();
  readonly heads = new VcList();
  cycle = 0;
  /** Flits that an input sent beyond its first of a cycle. */
  parallelSends = 0;
  /** Where this cycle's credits are listed, and where its flits are. */
  credits = new Wires(0, 0);
  flits = new Wires(0, 0);
  readonly #lookup: RouteLookup;
  readonly #ports: number = 0;
  readonly #hasState: boolean;
  readonly #routesLate: boolean;
  readonly #offersFirstFree: boolean;

  constructor(plan: BankPlan) {
    const { spec, positions } = plan;
    const settings = familyOf(spec, 'vc');
    this.spec = spec;
    this.settings = settings;
    this.routers = indices(positions.length).map((number) => new Router(number, spec, settings));
    this.pool = plan.pool;
    this.selection = selectionOf(plan);
    this.#lookup = new RouteLookup(plan);
    this.#ports = spec.ports.length;
    this.#hasState = spec.routing.stateWidth > 0;
    this.#routesLate = settings.entry === 'routed';
    this.#offersFirstFree =
      settings.vcAllocator === 'free-vc-queue' && settings.allocation !== 'combined';
  }

  /** Whether the flit is now the front. */
  push(router: Router, vc: InputVc, flit: Flit): boolean {
    if (!vc.push(this.pool, flit)) return false;
    vc.input.occupied |= vc.mask;
    router.occupied |= 1 << vc.input.number;
    if (!vc.holds()) this.#route(router, vc);
    return true;
  }

  /** Sorts the fronts into `movers` and `heads`. */
  survey(router: Router): void {
    const { movers, heads } = this;
    movers.length = 0;
    heads.length = 0;
    for (let inputs = router.occupied; inputs !== 0; inputs &= inputs - 1) {
      const input = router.inputs[lowestBit(inputs)];
      for (let rest = input.occupied & ~input.hidden; rest !== 0; rest &= rest - 1) {
        const vc = input.vcs[lowestBit(rest)];
        if (!vc.holds()) heads.add(vc);
        else if (router.hasCredit(vc)) movers.add(vc);
      }
      input.hidden = 0;
    }
  }

  /** Sets the head's `choices`, and its `output` if it has any. Gives them. */
  choose(router: Router, head: InputVc): number {
    let choices = 0;
    let rank = 0;
    // Hops come by rising rank and then port, so a tie goes to the earlier.
    for (const hop of head.hops) {
      if (choices !== 0 && hop.rank > rank) break;
      const free = hop.vcs & this.#free(router, hop.port, head);
      if (free === 0) continue;
      if (choices !== 0 && hop.port === head.output) {
        choices |= free;
      } else if (choices === 0 || this.#prefers(router, hop.port, head.output)) {
        choices = free;
        rank = hop.rank;
        head.output = hop.port;
      }
    }
    head.choices = choices;
    return choices;
  }

  /** Removes the front, with the state that it leaves with, and returns its credit. */
  take(router: Router, vc: InputVc): Flit {
    const { input } = vc;
    const flit = vc.pop(this.pool);
    if (this.#hasState) this.pool.setState(flit, vc.state);
    this.credits.addCredit(channelOf(router.number * this.#ports + input.number, vc.number));
    if (lastBit(flit) === 1) input.holding &= ~vc.mask;
    if (vc.isEmpty()) {
      input.occupied &= ~vc.mask;
      if (input.occupied === 0) router.occupied &= ~(1 << input.number);
    } else if (lastBit(flit) === 1) {
      this.#route(router, vc);
    }
    return flit;
  }

  /** Puts a flit on its way to an output's pins. */
  emit(router: Router, output: number, vc: number, flit: Flit): void {
    router.outputs[output].spend(vc);
    this.flits.addFlit(channelOf(router.number * this.#ports + output, vc), flit);
  }

  send(router: Router, vc: InputVc): void {
    const { input, output, outputVc } = vc;
    const flit = this.take(router, vc);
    this.emit(router, output, outputVc, flit);
    if (lastBit(flit) === 1) router.outputs[output].release(outputVc);
    if (input.sentAt === this.cycle) this.parallelSends++;
    input.sentAt = this.cycle;
    input.sentVc = vc.number;
    input.sentLast = lastBit(flit);
  }

  #route(router: Router, head: InputVc): void {
    head.hops = this.#lookup.hopsOf(router.number, head.input.number, head.number, head.front);
    head.output = head.hops[0].port;
    if (this.#routesLate) head.input.hidden |= head.mask;
  }

  #free(router: Router, port: number, head: InputVc): number {
    const output = router.outputs[port];
    if (!this.#offersFirstFree) {
      return output.ample & ~output.busy & (head.isSenior ? -1 : ~output.reserved);
    }
    let free = 0;
    for (const queue of this.settings.queues[port]) {
      const first = output.firstFree(queue);
      if (first !== NONE) free |= 1 << first;
    }
    return free;
  }

  #prefers({ number }: Router, port: number, other: number): boolean {
    return this.selection.score(number, port) > this.selection.score(number, other);
  }
}
