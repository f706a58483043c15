// Which channels are sure to come free. It works back from delivery:
// - a head is safe if one of its candidates drains;
// - a packet is clear if its head is safe here and wherever it can go on to;
// - a channel drains if every packet that can hold it is clear.
// If all drain, the order in which they did picks a waiting channel for each head, and the waiting
// graph of those has no cycle: Theorem 3 of Schwiebert and Jayasimha.

import { lowestBit } from '../../design/numbers.ts';
import type { Packets } from './packets.ts';

export interface Assumptions {
  /** Packets are no longer than a buffer, so that only the next hop matters. */
  readonly shortPackets?: boolean;
  /** Count only on the candidates that the algorithm marks as waiting channels. */
  readonly markedOnly?: boolean;
}

export class Draining {
  /** By state. */
  readonly safe: Uint8Array;
  readonly clear: Uint8Array;
  /** By channel: the steps over it into states that are not clear. */
  readonly #holders: Int32Array;
  /** By state: the steps out of it into states that are not clear. */
  readonly #ahead: Int32Array;
  readonly #packets: Packets;
  readonly #markedOnly: boolean;
  readonly #cleared: number[] = [];

  constructor(packets: Packets, { shortPackets = false, markedOnly = false }: Assumptions = {}) {
    const { states, steps, channels } = packets.graph;
    this.#packets = packets;
    this.#markedOnly = markedOnly;
    this.safe = new Uint8Array(states.length);
    this.clear = new Uint8Array(states.length);
    this.#holders = new Int32Array(channels.count);
    this.#ahead = new Int32Array(states.length);
    for (let step = 0; step < steps.length; step++) {
      if (!shortPackets) this.#ahead[steps.from[step]]++;
      for (let vcs = steps.vcs[step]; vcs !== 0; vcs &= vcs - 1) {
        this.#holders[steps.link[step] * channels.vcs + lowestBit(vcs)]++;
      }
    }
    for (let state = 0; state < states.length; state++) {
      if (states.firstStep[state] === states.endStep[state]) this.#markSafe(state);
    }
    do this.#propagate();
    while (this.#clearLoops());
  }

  drains(channel: number): boolean {
    return this.#holders[channel] === 0;
  }

  /** The channels that are not known to drain. */
  get suspects(): number[] {
    return [...this.#holders.keys()].filter((channel) => !this.drains(channel));
  }

  #markSafe(state: number): void {
    this.safe[state] = 1;
    if (this.#ahead[state] <= 0) this.#markClear(state);
  }

  #markClear(state: number): void {
    if (this.clear[state]) return;
    this.clear[state] = 1;
    this.#cleared.push(state);
  }

  #propagate(): void {
    const { steps, channels } = this.#packets.graph;
    const { start, rows } = this.#packets.stepsInto;
    for (let state = this.#cleared.pop(); state !== undefined; state = this.#cleared.pop()) {
      for (let row = start[state]; row < start[state + 1]; row++) {
        const step = rows[row];
        const from = steps.from[step];
        if (--this.#ahead[from] <= 0 && this.safe[from]) this.#markClear(from);
        for (let vcs = steps.vcs[step]; vcs !== 0; vcs &= vcs - 1) {
          const channel = steps.link[step] * channels.vcs + lowestBit(vcs);
          if (--this.#holders[channel] === 0) this.#drain(steps.link[step], vcs & -vcs);
        }
      }
    }
  }

  #drain(link: number, vcBit: number): void {
    const { steps } = this.#packets.graph;
    const { start, rows } = this.#packets.stepsOver;
    for (let row = start[link]; row < start[link + 1]; row++) {
      const step = rows[row];
      const counts = !this.#markedOnly || steps.waited[step] === 1;
      if (counts && steps.vcs[step] & vcBit) this.#markSafe(steps.from[step]);
    }
  }

  /** States on a loop wait for one another's counts. They are clear if they lead to none unsafe. */
  #clearLoops(): boolean {
    const { states, steps } = this.#packets.graph;
    const { start, rows } = this.#packets.stepsInto;
    const endangered = this.safe.map((safe) => 1 - safe);
    const queue: number[] = [];
    for (let state = 0; state < states.length; state++) if (endangered[state]) queue.push(state);
    for (const state of queue) {
      for (let row = start[state]; row < start[state + 1]; row++) {
        const from = steps.from[rows[row]];
        if (endangered[from] || this.clear[from]) continue;
        endangered[from] = 1;
        queue.push(from);
      }
    }
    for (let state = 0; state < states.length; state++) {
      if (!endangered[state]) this.#markClear(state);
    }
    return this.#cleared.length > 0;
  }
}
