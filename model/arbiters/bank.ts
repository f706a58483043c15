import { lowestBit } from '../../design/numbers.ts';
import { type Bits, noBits } from '../parts/bits.ts';

/** A request line for each input. */
export type Requests = Bits;

export const NONE = -1;

export const noRequests: (inputs: number) => Requests = noBits;

/** The lowest requesting input that is `from` or above, or `NONE`. */
export function firstRequest(requests: Requests, from: number): number {
  let ignored = from & 31;
  for (let word = from >> 5; word < requests.length; word++) {
    const bits = requests[word] & (-1 << ignored);
    if (bits !== 0) return (word << 5) + lowestBit(bits);
    ignored = 0;
  }
  return NONE;
}

/** The first requesting input at or after `from`, wrapping, or `NONE`. */
export function nextRequest(requests: Requests, from: number): number {
  const winner = firstRequest(requests, from);
  return winner === NONE ? firstRequest(requests, 0) : winner;
}

/** Many arbiters of one kind and size, with their state side by side in typed arrays. */
export interface ArbiterBank {
  /** The input that arbiter number `arbiter` grants in this cycle, or `NONE`. Changes nothing. */
  pick(arbiter: number, requests: Requests): number;
  /** The clock edge after that grant, with `advance` high. */
  advance(arbiter: number, winner: number, requests: Requests): void;
  /** Any other clock edge. Only a lone arbiter is told of these, and few kinds care. */
  linger?(arbiter: number, requests: Requests): void;
}

export type BankMaker = (arbiters: number, inputs: number) => ArbiterBank;
