// "precomputed" in docs/vc-routers.md.

import { lowestBit } from '../../../design/numbers.ts';
import { NONE } from '../../arbiters/bank.ts';
import type { EventCounts } from '../bank.ts';
import { Allocation, Speculations, together } from './allocation.ts';
import type { Datapath } from './datapath.ts';
import { type Input, type InputVc, type Router, VcList } from './state.ts';
import { switchOf } from './switches.ts';
import { Trees } from './trees.ts';
import { queueNumbers } from './vc-allocators.ts';

/** What one router has decided for the next cycle. */
class Bookings {
  readonly firm = new VcList();
  readonly speculative = new VcList();
  /** At most one head for each queue. */
  readonly queued = new VcList();
  readonly remaining = new VcList();
}

function copy(from: VcList, to: VcList): void {
  to.length = 0;
  for (let i = 0; i < from.length; i++) to.add(from.items[i]);
}

export class Precomputed extends Allocation {
  readonly #speculative = switchOf(this.path, false);
  readonly #speculations = new Speculations();
  readonly #trees = new Trees(this.path.spec, this.path.routers.length, this.path.spec.vcs);
  readonly #queueNumbers = queueNumbers(this.path);
  readonly #bookings = this.path.routers.map(() => new Bookings());
  readonly #newcomers = new VcList();
  readonly #enabled = new VcList();
  /** By output of the router in hand: masks of the queues that have a booking, a newcomer, and several. */
  readonly #booked = new Int32Array(this.path.spec.ports.length);
  readonly #wanted = new Int32Array(this.path.spec.ports.length);
  readonly #aborted = new Int32Array(this.path.spec.ports.length);
  /** A mask of the outputs that have anything in those last two. */
  #touched = 0;
  #aborts = 0;

  constructor(path: Datapath) {
    super(path, false);
  }

  get events(): EventCounts {
    return together(
      { abort: this.#aborts },
      this.#speculations.events,
      this.firm.events,
      this.#speculative.events,
    );
  }

  step(router: Router): void {
    const { path } = this;
    const bookings = this.#bookings[router.number];
    this.#newcomers.length = 0;
    for (let inputs = router.occupied; inputs !== 0; inputs &= inputs - 1) {
      const newcomer = this.#newcomerAt(router.inputs[lowestBit(inputs)]);
      if (newcomer) this.#newcomers.add(newcomer);
    }
    if (path.heads.length > 0) this.#winVcs(router, bookings);
    bookings.remaining.length = 0;
    for (let i = 0; i < path.heads.length; i++) {
      if (!path.heads.items[i].holds()) bookings.remaining.add(path.heads.items[i]);
    }

    this.#enableOutputs(bookings);
    let takenInputs = 0;
    let takenOutputs = 0;
    for (let i = 0; i < bookings.firm.length; i++) {
      const vc = bookings.firm.items[i];
      takenInputs |= 1 << vc.input.number;
      takenOutputs |= 1 << vc.output;
      path.send(router, vc);
    }
    for (let i = 0; i < this.#enabled.length; i++) {
      const vc = this.#enabled.items[i];
      const isMasked = (((takenInputs >> vc.input.number) | (takenOutputs >> vc.output)) & 1) === 1;
      if (this.#speculations.succeeds(router, vc, isMasked)) path.send(router, vc);
    }
  }

  override book(router: Router): void {
    const { path, firm } = this;
    const bookings = this.#bookings[router.number];
    const { remaining, queued } = bookings;
    const trees = this.#trees;
    if (remaining.length > 0) this.#noteBooked(queued);
    trees.clear();
    for (let i = 0; i < remaining.length; i++) {
      const head = remaining.items[i];
      const queue = this.#queueOf(head);
      if (((this.#booked[head.output] >> queue) & 1) === 0) trees.ask(head, queue);
      this.#speculative.ask(head);
    }
    for (let i = 0; i < trees.count; i++) queued.add(trees.serve(router, trees.asked[i]));
    this.#speculative.allocate(router, path.cycle);
    copy(this.#speculative.granted, bookings.speculative);

    path.survey(router);
    this.askForMovers();
    firm.allocate(router, path.cycle);
    copy(firm.granted, bookings.firm);
  }

  #newcomerAt({ vcs, fresh, occupied, sentAt, sentVc, sentLast }: Input): InputVc | undefined {
    const hasEnded = sentAt === this.path.cycle - 1 && sentLast === 1;
    if (hasEnded && (((occupied & ~fresh) >> sentVc) & 1) === 1) return vcs[sentVc];
    return fresh === 0 ? undefined : vcs[lowestBit(fresh)];
  }

  #queueOf({ output, hops }: InputVc): number {
    return this.#queueNumbers[output][lowestBit(hops[0].vcs)];
  }

  #noteBooked(queued: VcList): void {
    for (let output = 0; output < this.#booked.length; output++) this.#booked[output] = 0;
    for (let i = 0; i < queued.length; i++) {
      this.#booked[queued.items[i].output] |= 1 << this.#queueOf(queued.items[i]);
    }
  }

  /** Leaves in `queued` the bookings that did not win. */
  #winVcs(router: Router, { queued }: Bookings): void {
    const newcomers = this.#newcomers;
    const enabled = this.#enabled;
    this.#noteBooked(queued);
    enabled.length = 0;
    for (let i = 0; i < newcomers.length; i++) {
      const head = newcomers.items[i];
      if (head.holds()) continue;
      const queue = 1 << this.#queueOf(head);
      if ((this.#booked[head.output] & queue) === 0) this.#enable(head, queue);
    }
    for (let i = 0; i < enabled.length; i++) {
      const head = enabled.items[i];
      if (((this.#aborted[head.output] >> this.#queueOf(head)) & 1) === 0)
        this.#tryQueue(router, head);
    }
    this.#forgetEnabled();

    let kept = 0;
    for (let i = 0; i < queued.length; i++) {
      if (!this.#tryQueue(router, queued.items[i])) queued.items[kept++] = queued.items[i];
    }
    queued.length = kept;
  }

  /** Leaves in `enabled` the flits that are alone at their outputs. */
  #enableOutputs({ speculative }: Bookings): void {
    const newcomers = this.#newcomers;
    const enabled = this.#enabled;
    let inputs = 0;
    let outputs = 0;
    enabled.length = 0;
    for (let i = 0; i < speculative.length; i++) {
      const head = speculative.items[i];
      inputs |= 1 << head.input.number;
      outputs |= 1 << head.output;
      this.#enable(head, 1);
    }
    for (let i = 0; i < newcomers.length; i++) {
      const { input, output } = newcomers.items[i];
      if ((((inputs >> input.number) | (outputs >> output)) & 1) === 0)
        this.#enable(newcomers.items[i], 1);
    }
    let kept = 0;
    for (let i = 0; i < enabled.length; i++) {
      if (this.#aborted[enabled.items[i].output] === 0) enabled.items[kept++] = enabled.items[i];
    }
    enabled.length = kept;
    this.#forgetEnabled();
  }

  /** `lane` is a mask that tells apart the things that one output can enable. */
  #enable(vc: InputVc, lane: number): void {
    const clash = this.#wanted[vc.output] & lane;
    if ((clash & ~this.#aborted[vc.output]) !== 0) this.#aborts++;
    this.#aborted[vc.output] |= clash;
    this.#wanted[vc.output] |= lane;
    this.#touched |= 1 << vc.output;
    this.#enabled.add(vc);
  }

  #forgetEnabled(): void {
    for (let rest = this.#touched; rest !== 0; rest &= rest - 1) {
      this.#wanted[lowestBit(rest)] = 0;
      this.#aborted[lowestBit(rest)] = 0;
    }
    this.#touched = 0;
  }

  #tryQueue(router: Router, head: InputVc): boolean {
    const queue = this.path.settings.queues[head.output][this.#queueOf(head)];
    const vc = router.outputs[head.output].firstFree(queue);
    if (vc !== NONE) router.win(head, vc);
    return vc !== NONE;
  }
}
