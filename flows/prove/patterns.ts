// Test patterns for a round-robin arbiter, drawn from the three property sets.
import { indices } from '../../design/numbers.ts';
import { Random } from '../../model/random.ts';

/** One row of the ternary truth table: from `state`, the last winner, to `next`. */
export interface TernaryCase {
  readonly state: number;
  /** For each input: 0, 1, or X where it does not matter. */
  readonly requests: readonly ('0' | '1' | 'X')[];
  readonly next: number;
}

/** `distance` runs from 1 to N. At N the state stays, whether or not the last winner requests. */
export function ternaryCase(inputs: number, state: number, distance: number): TernaryCase {
  const requests = indices(inputs).map((input) => {
    const ahead = ((input - state - 1 + inputs) % inputs) + 1;
    if (ahead < distance) return '0';
    return ahead === distance && distance < inputs ? '1' : 'X';
  });
  return { state, requests, next: (state + distance) % inputs };
}

/** One cycle with `advance` high. */
export interface Pattern {
  readonly set: 'one-round' | 'sequential' | 'response';
  /** Highest input first. */
  readonly req: string;
  readonly grant: string;
}

/** Walks the graph whose vertices are the states and whose edges are the cases. */
class Walk {
  readonly patterns: Pattern[] = [];
  readonly random = new Random(1);
  readonly inputs: number;
  /** After reset input 0 goes first, as if the highest had just won. */
  state: number;

  constructor(inputs: number) {
    this.inputs = inputs;
    this.state = inputs - 1;
  }

  distanceTo(input: number): number {
    return ((input - this.state - 1 + this.inputs) % this.inputs) + 1;
  }

  /** Takes one edge. Each X is drawn at random, but that of a `waiter` is high. */
  step(set: Pattern['set'], distance: number, waiter?: number): void {
    const { requests, next } = ternaryCase(this.inputs, this.state, distance);
    const req = requests.map((level, input) => {
      if (level !== 'X') return Number(level);
      return input === waiter ? 1 : this.random.below(2);
    });
    const grant = req.map((level, input) => (input === next ? level : 0));
    this.patterns.push({ set, req: req.toReversed().join(''), grant: grant.toReversed().join('') });
    this.state = next;
  }

  reach(set: Pattern['set'], state: number): void {
    if (state !== this.state) this.step(set, this.distanceTo(state));
  }
}

/** One run from reset: every case, a random walk, and then a wait of each input from each state. */
export function testPatterns(inputs: number): Pattern[] {
  const walk = new Walk(inputs);
  const pairs = indices(inputs).flatMap((state) => indices(inputs).map((other) => [state, other]));
  for (const [state, skipped] of pairs) {
    walk.reach('one-round', state);
    walk.step('one-round', skipped + 1);
  }
  for (const _ of pairs) walk.step('sequential', 1 + walk.random.below(inputs));
  for (const [state, waiter] of pairs) {
    walk.reach('response', state);
    do walk.step('response', 1 + walk.random.below(walk.distanceTo(waiter)), waiter);
    while (walk.state !== waiter);
  }
  return walk.patterns;
}
