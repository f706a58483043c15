// The clock can only end a search with an error. It never changes the routes that are found, so
// equal options give equal Verilog on any machine.
import { channel } from 'node:diagnostics_channel';

/** Sentences on how a search is going, for whoever has a terminal. */
export const SEARCH_PROGRESS = channel('nocgen:route-search');

const REPORT_MS = 2000;

export class Budget {
  readonly #name: string;
  readonly #limitMs: number;
  readonly #spent: (doing: string) => Error;
  readonly #start = performance.now();
  #reportedMs = 0;

  constructor(name: string, seconds: number, spent: (doing: string) => Error) {
    this.#name = name;
    this.#limitMs = 1000 * seconds;
    this.#spent = spent;
  }

  /** Call at each step of a search. `doing` is asked only when it is time to say. */
  step(doing: () => string): void {
    const elapsed = performance.now() - this.#start;
    if (elapsed >= this.#limitMs) throw this.#spent(doing());
    if (elapsed - this.#reportedMs < REPORT_MS) return;
    this.#reportedMs = elapsed;
    this.remark(`${Math.round(elapsed / 1000)} s of ${this.#limitMs / 1000}: ${doing()}`);
  }

  remark(words: string): void {
    SEARCH_PROGRESS.publish(`${this.#name}: ${words}`);
  }
}
