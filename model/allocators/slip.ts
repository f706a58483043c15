// iSLIP's round of grant and accept, and the two allocators that are little more than that.
import { hasBit, lowestBit } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import { NONE } from '../arbiters/bank.ts';
import { nextBit } from '../parts/bits.ts';
import { Offers } from './offers.ts';
import type { Matcher, Pairs } from './pairs.ts';

/** The output of each input, or `NONE`. */
export type Matching = Int8Array;

export function emptyMatchings(allocators: number, ports: number): Matching[] {
  return Array.from({ length: allocators }, () => new Int8Array(ports).fill(NONE));
}

/** A grant pointer at each output, and an accept pointer at each input. */
export class SlipPointers {
  readonly #ports: number;
  readonly #grant: Uint8Array;
  readonly #accept: Uint8Array;
  readonly #grants: Offers;

  constructor(ports: number, allocators: number) {
    this.#ports = ports;
    this.#grant = new Uint8Array(allocators * ports);
    this.#accept = new Uint8Array(allocators * ports);
    this.#grants = new Offers(ports);
  }

  /** One iteration on the ports that are still free. Gives the number of pairs that it adds. */
  iterate(pairs: Pairs): number {
    const first = pairs.allocator * this.#ports;
    const grants = this.#grants;
    for (let rest = pairs.outputs & ~pairs.matchedOutputs; rest !== 0; rest &= rest - 1) {
      const output = lowestBit(rest);
      const asking = pairs.columns[output] & ~pairs.matchedInputs;
      if (asking !== 0) grants.add(nextBit(asking, this.#grant[first + output]), output);
    }
    let added = 0;
    for (; !grants.isEmpty; added++) {
      const input = grants.takePort();
      pairs.match(input, nextBit(grants.at(input), this.#accept[first + input]));
    }
    return added;
  }

  /** Moves the pointers past these inputs' matches. */
  pass({ allocator, matches }: Pairs, inputs: number): void {
    const first = allocator * this.#ports;
    for (let rest = inputs; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      this.#grant[first + matches[input]] = (input + 1) % this.#ports;
      this.#accept[first + input] = (matches[input] + 1) % this.#ports;
    }
  }

  /**
   * A whole cycle: the preferred pairs that ask, but for that of the `released` input, and one
   * iteration on the rest. Gives the number of preferred pairs matched.
   */
  matchPreferring(pairs: Pairs, preferred: Matching, released = NONE): number {
    let kept = 0;
    for (let rest = pairs.inputs; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const output = preferred[input];
      if (input === released || output === NONE || !hasBit(pairs.rows[input], output)) continue;
      pairs.match(input, output);
      kept++;
    }
    this.iterate(pairs);
    this.pass(pairs, pairs.matchedInputs);
    return kept;
  }
}

export class Islip implements Matcher {
  readonly events = {
    /** Matches that an iteration after the first one added. */
    lateMatch: 0,
  };

  readonly #iterations: number;
  readonly #pointers: SlipPointers;

  constructor({ ports, iterations }: AllocatorSpec, allocators: number) {
    this.#iterations = iterations;
    this.#pointers = new SlipPointers(ports, allocators);
  }

  match(pairs: Pairs): void {
    this.#pointers.iterate(pairs);
    const earliest = pairs.matchedInputs;
    for (let done = 1; done < this.#iterations; done++) {
      this.events.lateMatch += this.#pointers.iterate(pairs);
    }
    this.#pointers.pass(pairs, earliest);
  }
}

/** Exhaustive iSLIP: a pair stays matched for as long as it asks. */
export class Eislip implements Matcher {
  readonly events = {
    /** Matches that were kept from the previous cycle. */
    preferred: 0,
  };

  readonly #pointers: SlipPointers;
  readonly #previous: readonly Matching[];

  constructor({ ports }: AllocatorSpec, allocators: number) {
    this.#pointers = new SlipPointers(ports, allocators);
    this.#previous = emptyMatchings(allocators, ports);
  }

  match(pairs: Pairs): void {
    const previous = this.#previous[pairs.allocator];
    this.events.preferred += this.#pointers.matchPreferring(pairs, previous);
    previous.set(pairs.matches);
  }
}
