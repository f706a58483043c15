// A pure function as a tree of the questions that it asks. The tree grows as it is used, and serves
// both as the function's cache and as its truth table.
import { reasonOf } from '../errors.ts';
import type { Feature } from './features.ts';
import type { Read } from './head.ts';
import type { Arrival, Hop } from './routing.ts';

/** One run of the function. */
export interface Decision {
  readonly feature?: undefined;
  /** What it asked and was told, in order. */
  readonly answers: ReadonlyMap<Feature, number>;
  /** Empty if it failed. */
  readonly hops: readonly Hop[];
  /** A mask of those hops' ports. */
  readonly ports: number;
  /** Why it failed. */
  readonly fault?: string;
}

export interface Question {
  readonly feature: Feature;
  readonly branches: (Branch | undefined)[];
}

export type Branch = Question | Decision;

export function readerOf(arrival: Arrival): Read {
  return (feature) => feature.at(feature.quantity.of(arrival));
}

export class DecisionTree {
  readonly #decide: (read: Read) => readonly Hop[];
  /** The root is its only element. */
  readonly top: (Branch | undefined)[] = [];

  constructor(decide: (read: Read) => readonly Hop[]) {
    this.#decide = decide;
  }

  decisionFor(arrival: Arrival): Decision {
    let branch = this.top[0];
    while (branch?.feature) {
      const { feature } = branch;
      branch = branch.branches[feature.at(feature.quantity.of(arrival))];
    }
    return branch ?? this.grow(readerOf(arrival));
  }

  /** Runs the function on answers that lead to no decision yet. */
  grow(read: Read): Decision {
    const decision = this.run(read);
    let [branches, index] = [this.top, 0];
    for (const [feature, answer] of decision.answers) {
      const next = branches[index] ?? { feature, branches: [] };
      if (next.feature !== feature) return impure(decision, branches, index);
      branches[index] = next;
      [branches, index] = [(next as Question).branches, answer];
    }
    if (branches[index]) return impure(decision, branches, index);
    branches[index] = decision;
    return decision;
  }

  run(read: Read): Decision {
    const answers = new Map<Feature, number>();
    const noting: Read = (feature) => {
      const answer = read(feature);
      answers.set(feature, answer);
      return answer;
    };
    try {
      const hops = this.#decide(noting);
      return { answers, hops, ports: hops.reduce((mask, { port }) => mask | (1 << port), 0) };
    } catch (error) {
      return { answers, hops: [], ports: 0, fault: reasonOf(error) };
    }
  }
}

/** Two runs parted ways on equal answers, so nothing is known from that point on. */
function impure({ answers }: Decision, branches: (Branch | undefined)[], index: number): Decision {
  const fault = 'it is not pure: given the same answers, it asked different questions';
  const decision = { answers, hops: [], ports: 0, fault };
  branches[index] = decision;
  return decision;
}
