// Arbiters that are given a level for each requester: "Arbiters" in docs/congestion.md.
import { type ArbiterBank, firstRequest, NONE, nextRequest, type Requests } from './bank.ts';

export type LevelOf = (arbiter: number, input: number) => number;

abstract class LevelArbiters {
  protected readonly pointers: Uint16Array;
  protected readonly inputs: number;
  protected readonly levelOf: LevelOf;

  constructor(arbiters: number, inputs: number, levelOf: LevelOf) {
    this.pointers = new Uint16Array(arbiters);
    this.inputs = inputs;
    this.levelOf = levelOf;
  }
}

export class HighestLevel extends LevelArbiters implements ArbiterBank {
  pick(arbiter: number, requests: Requests): number {
    const pointer = this.pointers[arbiter];
    let winner = NONE;
    let highest = -1;
    for (let at = firstRequest(requests, 0); at !== NONE; at = firstRequest(requests, at + 1)) {
      const level = this.levelOf(arbiter, at);
      const comesSooner = winner < pointer && at >= pointer;
      if (level < highest || (level === highest && !comesSooner)) continue;
      winner = at;
      highest = level;
    }
    return winner;
  }

  advance(arbiter: number, winner: number): void {
    this.pointers[arbiter] = (winner + 1) % this.inputs;
  }
}

export class LevelTurns extends LevelArbiters implements ArbiterBank {
  readonly #left = new Uint8Array(this.pointers.length);

  pick(arbiter: number, requests: Requests): number {
    return nextRequest(requests, this.pointers[arbiter]);
  }

  advance(arbiter: number, winner: number): void {
    const isInTurn = winner === this.pointers[arbiter] && this.#left[arbiter] > 0;
    const grants = isInTurn ? this.#left[arbiter] : Math.max(1, this.levelOf(arbiter, winner));
    this.#left[arbiter] = grants - 1;
    this.pointers[arbiter] = grants === 1 ? (winner + 1) % this.inputs : winner;
  }
}
