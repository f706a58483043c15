// The allocations that have a VC allocator beside, or before, the switch allocator: steps 4 and 5.

import { lowestBit } from '../../../design/numbers.ts';
import type { EventCounts } from '../bank.ts';
import { Allocation, Speculations, together } from './allocation.ts';
import { Sinks } from './sinks.ts';
import { type InputVc, type Router, VcList } from './state.ts';
import { switchOf } from './switches.ts';
import { vcAllocatorOf } from './vc-allocators.ts';

export class Parallel extends Allocation {
  /** The waiting heads that have a choice. */
  protected readonly choosers = new VcList();
  readonly #vcAllocator = vcAllocatorOf(this.path);
  #lostVcs = 0;

  get events(): EventCounts {
    return { lostVc: this.#lostVcs, ...this.firm.events };
  }

  step(router: Router): void {
    this.allocateVcs(router);
    this.askForMovers();
    this.firm.allocate(router, this.path.cycle);
    this.sendGranted(router);
  }

  protected allocateVcs(router: Router): void {
    const { path, choosers } = this;
    choosers.length = 0;
    for (let i = 0; i < path.heads.length; i++) {
      if (path.choose(router, path.heads.items[i]) !== 0) choosers.add(path.heads.items[i]);
    }
    if (choosers.length === 0) return;
    this.#vcAllocator.allocate(router, choosers);
    for (let i = 0; i < choosers.length; i++) if (!choosers.items[i].holds()) this.#lostVcs++;
  }
}

export class Serial extends Parallel {
  readonly #sinks = this.path.settings.sinks && new Sinks(this.path, this.path.settings.sinks);

  override get events(): EventCounts {
    return { ...super.events, ...this.#sinks?.events };
  }

  override holdsFlits(router: Router): boolean {
    return this.#sinks?.holdsFlits(router) ?? false;
  }

  override step(router: Router): void {
    const { choosers } = this;
    const { movers } = this.path;
    this.#sinks?.step(router);
    this.allocateVcs(router);
    for (let i = 0; i < choosers.length; i++) {
      const head = choosers.items[i];
      if (head.holds() && router.hasCredit(head)) movers.add(head);
    }
    this.#sinks?.holdBack(movers);
    this.askForMovers();
    this.firm.allocate(router, this.path.cycle);
    this.sendGranted(router);
  }
}

export class Speculative extends Parallel {
  protected readonly speculative = switchOf(this.path, false);
  readonly #speculations = new Speculations();
  readonly #isAdaptive = this.path.spec.routing.adaptive;

  override get events(): EventCounts {
    return together(super.events, this.speculative.events, this.#speculations.events);
  }

  override step(router: Router): void {
    const { path, firm, speculative } = this;
    this.allocateVcs(router);
    const askers = this.#isAdaptive ? this.choosers : path.heads;
    for (let i = 0; i < askers.length; i++) speculative.ask(askers.items[i]);
    this.askForMovers();
    firm.allocate(router, path.cycle);
    speculative.allocate(router, path.cycle);
    this.sendGranted(router);
    for (let i = 0; i < speculative.granted.length; i++) {
      const head = speculative.granted.items[i];
      if (this.#speculations.succeeds(router, head, firm.masks(head))) path.send(router, head);
    }
  }
}

/** Speculative allocation, and "The bypass". A candidate is its input's fresh flit. */
export class Bypassing extends Speculative {
  readonly #counts = { bypass: 0, bypassClash: 0 };
  readonly #aiming = new VcList();

  override get events(): EventCounts {
    return { ...super.events, ...this.#counts };
  }

  override step(router: Router): void {
    const aiming = this.#aiming;
    let aimedAt = 0;
    let closed = 0;
    aiming.length = 0;
    for (let inputs = router.occupied; inputs !== 0; inputs &= inputs - 1) {
      const { fresh, vcs } = router.inputs[lowestBit(inputs)];
      if (fresh === 0) continue;
      const candidate = vcs[lowestBit(fresh)];
      if (!this.#aims(router, candidate)) continue;
      aiming.add(candidate);
      closed |= aimedAt & (1 << candidate.output);
      aimedAt |= 1 << candidate.output;
    }

    super.step(router);
    closed |= this.firm.askedOutputs | this.speculative.askedOutputs;
    for (let i = 0; i < aiming.length; i++) {
      const candidate = aiming.items[i];
      if (((closed >> candidate.output) & 1) === 1) {
        this.#counts.bypassClash++;
        continue;
      }
      this.#counts.bypass++;
      if (!candidate.holds()) router.win(candidate, lowestBit(candidate.choices));
      this.path.send(router, candidate);
    }
  }

  #aims(router: Router, candidate: InputVc): boolean {
    if (candidate.holds()) return router.hasCredit(candidate);
    const choices = this.path.choose(router, candidate);
    return choices !== 0 && router.outputs[candidate.output].hasCredit(lowestBit(choices));
  }
}
