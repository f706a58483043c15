import { type ArbiterBank, firstRequest, type Requests } from './bank.ts';

/** The lowest request wins. */
export class Fixed implements ArbiterBank {
  pick(_arbiter: number, requests: Requests): number {
    return firstRequest(requests, 0);
  }

  advance(): void {
    // There is no state to move.
  }
}
