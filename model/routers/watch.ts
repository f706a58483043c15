import { PATIENCE } from '../../design/router.ts';

/**
 * Each router's watch over its waiting heads. A pointer moves in every cycle but a stuck one, so it
 * is kept as its lag behind one that never stops. That leaves nothing to do for an idle router.
 */
export class Watches {
  readonly #inputVcs: number;
  readonly #lags: Uint16Array;
  readonly #counts: Uint8Array;
  #lead = 0;

  constructor(routers: number, inputVcs: number) {
    this.#inputVcs = inputVcs;
    this.#lags = new Uint16Array(routers);
    this.#counts = new Uint8Array(routers);
  }

  /** The watched input VC, as `port * vcs + vc`. */
  pointer(router: number): number {
    const pointer = this.#lead - this.#lags[router];
    return pointer < 0 ? pointer + this.#inputVcs : pointer;
  }

  /** The watched VC is not stuck. Gives the next cycle's pointer. */
  pass(router: number, pointer: number): number {
    this.#counts[router] = 0;
    return this.#after(pointer);
  }

  /** The watched VC is stuck. Gives whether it is senior in the next cycle. */
  linger(router: number): boolean {
    this.#lags[router] = this.#after(this.#lags[router]);
    if (this.#counts[router] === PATIENCE) return true;
    this.#counts[router]++;
    return false;
  }

  /** Ends the cycle, for every router. */
  tick(): void {
    this.#lead = this.#after(this.#lead);
  }

  #after(index: number): number {
    return index + 1 === this.#inputVcs ? 0 : index + 1;
  }
}
