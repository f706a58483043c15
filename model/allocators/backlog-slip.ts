// Chrysos and Dimitrakopoulos, "Backlog-Aware Crossbar Schedulers".

import { hasSeveralBits } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import { NONE } from '../arbiters/bank.ts';
import type { Matcher, Pairs } from './pairs.ts';
import { emptyMatchings, type Matching, SlipPointers } from './slip.ts';

function weightOf(matching: Matching, backlogs: Int32Array): number {
  const ports = matching.length;
  let weight = 0;
  for (let input = 0; input < ports; input++) {
    if (matching[input] !== NONE) weight += backlogs[input * ports + matching[input]];
  }
  return weight;
}

/** Prefers the heavier of its last two matchings. No cycle may be skipped, even an idle one. */
export class BacklogSlip implements Matcher {
  readonly events = {
    /** Matches that came from the preferred matching. */
    preferred: 0,
    globalEscape: 0,
    localEscape: 0,
  };

  readonly #spec: AllocatorSpec;
  readonly #pointers: SlipPointers;
  readonly #escapePointers: SlipPointers;

  // By allocator.
  readonly #newer: readonly Matching[];
  readonly #older: readonly Matching[];
  /** The heavier of the two in the previous cycle. */
  readonly #wasHeavier: readonly Matching[];
  readonly #rovers: Uint8Array;

  constructor(spec: AllocatorSpec, allocators: number) {
    const { ports } = spec;
    this.#spec = spec;
    this.#pointers = new SlipPointers(ports, allocators);
    this.#escapePointers = new SlipPointers(ports, allocators);
    this.#newer = emptyMatchings(allocators, ports);
    this.#older = emptyMatchings(allocators, ports);
    this.#wasHeavier = emptyMatchings(allocators, ports);
    this.#rovers = new Uint8Array(allocators);
  }

  match(pairs: Pairs): void {
    const { allocator, cycle, backlogs } = pairs;
    const { globalEscape, lag } = this.#spec;
    const newer = this.#newer[allocator];
    const older = this.#older[allocator];
    const heavier = weightOf(newer, backlogs) > weightOf(older, backlogs) ? newer : older;
    if (globalEscape > 0 && cycle % globalEscape === 0) {
      this.#escapeGlobally(pairs, newer);
    } else {
      const preferred = lag === 1 ? heavier : this.#wasHeavier[allocator];
      this.events.preferred += this.#pointers.matchPreferring(pairs, preferred, this.#rove(pairs));
    }
    this.#wasHeavier[allocator].set(heavier);
    older.set(newer);
    newer.set(pairs.matches);
  }

  #escapeGlobally(pairs: Pairs, previous: Matching): void {
    for (let input = 0; input < previous.length; input++) {
      if (previous[input] === NONE || !hasSeveralBits(pairs.rows[input])) continue;
      pairs.columns[previous[input]] &= ~(1 << input);
    }
    this.#escapePointers.iterate(pairs);
    this.#escapePointers.pass(pairs, pairs.matchedInputs);
    this.events.globalEscape++;
  }

  /** The input that a local escape releases in this cycle, or `NONE`. */
  #rove({ allocator, cycle }: Pairs): number {
    const { localEscape, ports } = this.#spec;
    if (localEscape === 0 || cycle % localEscape === 0) return NONE;
    const rover = this.#rovers[allocator];
    this.#rovers[allocator] = (rover + 1) % ports;
    this.events.localEscape++;
    return rover;
  }
}
