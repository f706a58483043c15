// Combined allocation, with the watch of docs/router.md.
import { watchesOf } from '../../../design/classes.ts';
import { indices, lowestBit } from '../../../design/numbers.ts';
import { PATIENCE, type RouterSpec } from '../../../design/router.ts';
import type { EventCounts } from '../bank.ts';
import { Allocation } from './allocation.ts';
import type { InputVc, Router } from './state.ts';

interface Watch {
  readonly vcs: readonly InputVc[];
  count: number;
  /** How far its pointer is behind one that never stops. */
  lag: number;
  senior: InputVc | undefined;
}

function watchesOver({ inputs }: Router, { classes }: RouterSpec): Watch[] {
  const { count, vcs: each } = watchesOf(classes);
  return indices(count).map((index) => ({
    vcs: inputs.flatMap(({ vcs }) => vcs.slice(index * each, (index + 1) * each)),
    count: 0,
    lag: 0,
    senior: undefined,
  }));
}

export class Combined extends Allocation {
  /** By router and class. */
  readonly #watches = this.path.routers.map((router) => watchesOver(router, this.path.spec));
  #reservations = 0;

  get events(): EventCounts {
    return { reservation: this.#reservations, ...this.firm.events };
  }

  step(router: Router): void {
    const { path, firm } = this;
    this.askForMovers();
    for (let i = 0; i < path.heads.length; i++) {
      if (path.choose(router, path.heads.items[i]) !== 0) firm.ask(path.heads.items[i]);
    }
    const watches = this.#watches[router.number];
    for (const watch of watches) this.#forgetSenior(router, watch);
    for (const watch of watches) this.#watch(router, watch);
    firm.allocate(router, path.cycle);
    for (let i = 0; i < firm.granted.length; i++) {
      const vc = firm.granted.items[i];
      if (!vc.holds()) router.win(vc, lowestBit(vc.choices));
    }
    this.sendGranted(router);
  }

  #forgetSenior(router: Router, watch: Watch): void {
    if (!watch.senior) return;
    watch.senior.isSenior = false;
    watch.senior = undefined;
    for (const output of router.outputs) output.reserved = 0;
  }

  #watch(router: Router, watch: Watch): void {
    const { cycle } = this.path;
    const all = watch.vcs.length;
    const watched = watch.vcs[(cycle + all - watch.lag) % all];
    const { sentAt, sentVc } = watched.input;
    const wasGranted = sentAt === cycle - 1 && sentVc === watched.number;
    if (watched.isEmpty() || watched.holds() || wasGranted) {
      watch.count = 0;
      return;
    }
    watch.lag = (watch.lag + 1) % all;
    if (watch.count < PATIENCE) {
      watch.count++;
      return;
    }
    watch.senior = watched;
    watched.isSenior = true;
    for (const { port, vcs } of watched.hops) router.outputs[port].reserved |= vcs;
    this.#reservations++;
  }
}
