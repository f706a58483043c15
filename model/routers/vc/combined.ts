// Combined allocation, with the watch of docs/router.md.
import { PATIENCE } from '../../../design/router.ts';
import { lowestBit } from '../../parts/bits.ts';
import type { EventCounts } from '../bank.ts';
import { Allocation } from './allocation.ts';
import type { Router } from './state.ts';

export class Combined extends Allocation {
  /** By router: the watch's count, and how far its pointer is behind one that never stops. */
  readonly #counts = new Int32Array(this.path.routers.length);
  readonly #lags = new Int32Array(this.path.routers.length);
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
    this.#watch(router);
    firm.allocate(router, path.cycle);
    for (let i = 0; i < firm.granted.length; i++) {
      const vc = firm.granted.items[i];
      if (!vc.holds()) router.win(vc, lowestBit(vc.choices));
    }
    this.sendGranted(router);
  }

  #watch(router: Router): void {
    const { cycle, spec } = this.path;
    const { number } = router;
    if (router.senior) {
      router.senior = undefined;
      for (const output of router.outputs) output.reserved = 0;
    }
    const all = router.inputs.length * spec.vcs;
    const pointer = (cycle + all - this.#lags[number]) % all;
    const input = router.inputs[Math.floor(pointer / spec.vcs)];
    const watched = input.vcs[pointer % spec.vcs];
    const wasGranted = input.sentAt === cycle - 1 && input.sentVc === watched.number;
    if (watched.isEmpty() || watched.holds() || wasGranted) {
      this.#counts[number] = 0;
      return;
    }
    this.#lags[number] = (this.#lags[number] + 1) % all;
    if (this.#counts[number] < PATIENCE) {
      this.#counts[number]++;
      return;
    }
    router.senior = watched;
    for (const { port, vcs } of watched.hops) router.outputs[port].reserved |= vcs;
    this.#reservations++;
  }
}
