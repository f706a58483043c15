// Tells true cycles of the waiting graph from false ones. A cycle is false if its packets would need
// one channel twice, or if one of them has another way out. The search tries every way to lay
// packets of any length on the suspect channels, so it is exponential, and has a budget.
import type { Draining } from './draining.ts';
import { canForm, type Knot } from './knot.ts';
import type { Holding, Packets } from './packets.ts';

/** Keeps the recursion within the stack. */
const MOST_HELD = 400;

export type Finding =
  | { readonly kind: 'none' | 'out-of-budget' }
  /** A knot that is `unformed` is consistent, but no way was found for its packets to get there. */
  | { readonly kind: 'formed' | 'unformed'; readonly knot: Knot };

class KnotSearch {
  readonly #packets: Packets;
  readonly #draining: Draining;
  readonly #worms: { holds: readonly Holding[]; awaits: number }[] = [];
  readonly #held = new Set<number>();
  /** Channels that are in no knot. */
  readonly #excluded = new Set<number>();
  readonly #tried = new Set<string>();
  #budget: number;
  #finding: Finding = { kind: 'none' };

  constructor(packets: Packets, draining: Draining, budget: number) {
    this.#packets = packets;
    this.#draining = draining;
    this.#budget = budget;
  }

  run(): Finding {
    for (const channel of this.#draining.suspects) {
      if (this.#cover([channel])) break;
      this.#excluded.add(channel);
    }
    return this.#finding;
  }

  /** Each method returns whether the search is over, and otherwise undoes what it did. */
  #cover(needed: readonly number[]): boolean {
    const open = needed.filter((channel) => !this.#held.has(channel));
    if (open.some((channel) => this.#excluded.has(channel))) return false;
    if (open.length === 0) return this.#judge();
    const position = this.#position(open);
    if (this.#tried.has(position)) return false;
    this.#tried.add(position);
    this.#budget -= this.#held.size;
    const [channel] = open;
    const states = this.#packets.statesAfter(channel);
    return [...states].some((state) => this.#hold([], { channel, state }, open));
  }

  /** All that the rest of the search depends on. Many ways to lay packets give the same. */
  #position(open: readonly number[]): string {
    const packets = this.#packets;
    const isFree = (channel: number): boolean => !this.#held.has(channel);
    const canLengthen = (tail: Holding): boolean =>
      packets.statesBehind(tail).some((state) => packets.statesBefore(state, isFree).length > 0);
    const tails = this.#worms.map(({ holds }) => holds[0]).filter(canLengthen);
    const parts = [this.#held, new Set(open), tails.map((tail) => `${tail.channel}:${tail.state}`)];
    return parts.map((part) => [...part].sort().join()).join(' ');
  }

  #judge(): boolean {
    const knot = this.#worms.map((worm) => ({ ...worm }));
    this.#finding = { kind: canForm(this.#packets, knot) ? 'formed' : 'unformed', knot };
    return this.#finding.kind === 'formed';
  }

  #hold(behind: readonly Holding[], next: Holding, needed: readonly number[]): boolean {
    const { channel, state } = next;
    if (--this.#budget < 0 || this.#held.size > MOST_HELD) {
      this.#finding = { kind: 'out-of-budget' };
      return true;
    }
    if (this.#draining.clear[state] || this.#held.has(channel) || this.#excluded.has(channel)) {
      return false;
    }
    const holds = [...behind, next];
    const candidates = this.#packets.candidates(state);
    this.#held.add(channel);
    const isOver =
      (!this.#draining.safe[state] && this.#block(holds, candidates, needed)) ||
      this.#lengthen(holds, candidates, needed) ||
      candidates.some((further) => this.#hold(holds, further, needed));
    this.#held.delete(channel);
    return isOver;
  }

  /** The head stops here, so all of its candidates must be held. */
  #block(holds: Holding[], candidates: readonly Holding[], needed: readonly number[]): boolean {
    const wanted = candidates.map(({ channel }) => channel);
    this.#worms.push({ holds, awaits: wanted[0] });
    const isOver = this.#cover([...wanted, ...needed]);
    this.#worms.pop();
    return isOver;
  }

  /** These channels are the tail of a packet that is already placed. */
  #lengthen(holds: Holding[], candidates: readonly Holding[], needed: readonly number[]): boolean {
    return this.#worms.some((worm) => {
      const front = worm.holds;
      const [tail] = front;
      const isTail = ({ channel, state }: Holding): boolean =>
        channel === tail.channel && state === tail.state;
      if (!candidates.some(isTail)) return false;
      worm.holds = [...holds, ...front];
      const isOver = this.#cover(needed);
      worm.holds = front;
      return isOver;
    });
  }
}

export function searchKnot(packets: Packets, draining: Draining, budget: number): Finding {
  return new KnotSearch(packets, draining, budget).run();
}
