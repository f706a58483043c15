/** Request lines, 32 to a word, with input 0 in the lowest bit of word 0. */
export type Requests = Int32Array;

export const NONE = -1;

export function noRequests(inputs: number): Requests {
  return new Int32Array((inputs + 31) >> 5);
}

/** The lowest requesting input that is `from` or above, or `NONE`. */
export function firstRequest(requests: Requests, from: number): number {
  let ignored = from & 31;
  for (let word = from >> 5; word < requests.length; word++) {
    const bits = requests[word] & (-1 << ignored);
    if (bits !== 0) return (word << 5) + 31 - Math.clz32(bits & -bits);
    ignored = 0;
  }
  return NONE;
}

/** Many arbiters of one kind and size, with their state side by side in typed arrays. */
export interface ArbiterBank {
  /** The input that arbiter number `arbiter` grants in this cycle, or `NONE`. Changes nothing. */
  pick(arbiter: number, requests: Requests): number;
  /** The clock edge after that grant, with `advance` high. */
  advance(arbiter: number, winner: number, requests: Requests): void;
}
