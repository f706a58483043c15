// Step 4 of docs/vc-routers.md.

import type { VcAllocatorKind } from '../../../design/catalog/vc-parts.ts';
import { lowestBit } from '../../../design/numbers.ts';
import type { MaskArbiters } from '../../arbiters/masks.ts';
import type { Datapath } from './datapath.ts';
import type { InputVc, Router, VcList } from './state.ts';
import { Trees, vcArbiters } from './trees.ts';

export interface VcAllocator {
  /** Some of these heads, which all have choices, win one. */
  allocate(router: Router, heads: VcList): void;
}

/** A tree for each output VC, and an arbiter for each input VC. */
abstract class Separable {
  protected readonly trees: Trees;
  protected readonly arbiters: MaskArbiters;
  protected readonly ports: number = 0;
  protected readonly vcs: number = 0;

  constructor({ spec, routers }: Datapath) {
    this.ports = spec.ports.length;
    this.vcs = spec.vcs;
    this.trees = new Trees(spec, routers.length, spec.vcs);
    this.arbiters = vcArbiters(spec, routers.length * this.ports * this.vcs);
  }

  protected placeOf(head: InputVc): number {
    return head.input.number * this.vcs + head.number;
  }

  protected arbiterOf(router: Router, head: InputVc): number {
    return router.number * this.ports * this.vcs + this.placeOf(head);
  }
}

class InputFirst extends Separable implements VcAllocator {
  allocate(router: Router, heads: VcList): void {
    const { trees, arbiters } = this;
    trees.clear();
    for (let i = 0; i < heads.length; i++) {
      const head = heads.items[i];
      trees.ask(head, arbiters.pick(this.arbiterOf(router, head), head.choices));
    }
    for (let i = 0; i < trees.count; i++) {
      const { lane } = trees.asked[i];
      const winner = trees.serve(router, trees.asked[i]);
      arbiters.advance(this.arbiterOf(router, winner), lane, winner.choices);
      router.win(winner, lane);
    }
  }
}

class OutputFirst extends Separable implements VcAllocator {
  /** By input VC of the router in hand: the output VCs that picked its head. */
  readonly #offers = new Int32Array(this.ports * this.vcs);

  allocate(router: Router, heads: VcList): void {
    const { trees, arbiters } = this;
    trees.clear();
    for (let i = 0; i < heads.length; i++) {
      const head = heads.items[i];
      this.#offers[this.placeOf(head)] = 0;
      for (let rest = head.choices; rest !== 0; rest &= rest - 1) trees.ask(head, lowestBit(rest));
    }
    for (let i = 0; i < trees.count; i++) {
      this.#offers[this.placeOf(trees.pick(router, trees.asked[i]))] |= 1 << trees.asked[i].lane;
    }
    for (let i = 0; i < heads.length; i++) {
      const head = heads.items[i];
      const offers = this.#offers[this.placeOf(head)];
      if (offers === 0) continue;
      const vc = arbiters.serve(this.arbiterOf(router, head), offers);
      trees.advance(router, trees.contest(head.output, vc), head);
      router.win(head, vc);
    }
  }
}

/** For each output and each of its VCs, the number of that VC's queue. */
export function queueNumbers({ spec, settings }: Datapath): number[][] {
  return settings.queues.map((queues) =>
    Array.from({ length: spec.vcs }, (_, vc) => queues.findIndex((queue) => (queue >> vc) & 1)),
  );
}

class FreeVcQueue implements VcAllocator {
  readonly #trees: Trees;
  readonly #queueOf: readonly (readonly number[])[];

  constructor(path: Datapath) {
    this.#trees = new Trees(path.spec, path.routers.length, path.spec.vcs);
    this.#queueOf = queueNumbers(path);
  }

  allocate(router: Router, heads: VcList): void {
    const trees = this.#trees;
    trees.clear();
    for (let i = 0; i < heads.length; i++) {
      const head = heads.items[i];
      trees.ask(head, this.#queueOf[head.output][lowestBit(head.choices)]);
    }
    for (let i = 0; i < trees.count; i++) {
      const winner = trees.serve(router, trees.asked[i]);
      router.win(winner, lowestBit(winner.choices));
    }
  }
}

const MODELS: Record<VcAllocatorKind, new (path: Datapath) => VcAllocator> = {
  'input-first': InputFirst,
  'output-first': OutputFirst,
  'free-vc-queue': FreeVcQueue,
};

export function vcAllocatorOf(path: Datapath): VcAllocator {
  return new MODELS[path.settings.vcAllocator](path);
}
