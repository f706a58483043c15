// A set of one quantity's values, as runs of neighbours. An axis has a value for each pair of
// coordinates, which on a long line are millions, but they fall into a few runs for each router.
import type { Axis, Feature } from './features.ts';

/** From `from` to just below `to`. */
type Run = readonly [from: number, to: number];

export class Values {
  /** They may overlap. */
  readonly #runs: readonly Run[];
  /** Kept, as many decisions share them. */
  readonly #parts = new Map<Feature, ReadonlyMap<number, Values>>();

  private constructor(runs: readonly Run[]) {
    this.#runs = runs;
  }

  static of(members: Iterable<number>): Values {
    return new Values([...members].map((member) => [member, member + 1]));
  }

  static below(size: number): Values {
    return new Values([[0, size]]);
  }

  get isEmpty(): boolean {
    return this.#runs.length === 0;
  }

  get first(): number {
    return this.#runs[0][0];
  }

  *members(): Iterable<number> {
    for (const [from, to] of this.#runs) for (let value = from; value < to; value++) yield value;
  }

  /** The members that give each answer. */
  split(feature: Feature): ReadonlyMap<number, Values> {
    const parts = this.#parts.get(feature) ?? this.#group(feature);
    this.#parts.set(feature, parts);
    return parts;
  }

  /** An axis's values once the router's coordinate has changed to each that `next` gives for it. */
  moved({ thereRadix }: Axis, next: ReadonlyMap<number, ReadonlySet<number>>): Values {
    const after: Run[] = [];
    for (const [from, to] of this.#runs) {
      for (let start = from; start < to; ) {
        const here = Math.floor(start / thereRadix);
        const end = Math.min(to, (here + 1) * thereRadix);
        for (const reached of next.get(here) ?? []) {
          const shift = (reached - here) * thereRadix;
          after.push([start + shift, end + shift]);
        }
        start = end;
      }
    }
    return new Values(after);
  }

  #group(feature: Feature): ReadonlyMap<number, Values> {
    const groups = new Map<number, Run[]>();
    for (const [from, to] of this.#runs) {
      for (let start = from; start < to; ) {
        const end = Math.min(to, feature.sameUntil(start));
        const answer = feature.at(start);
        const group = groups.get(answer);
        if (group) group.push([start, end]);
        else groups.set(answer, [[start, end]]);
        start = end;
      }
    }
    if (groups.size === 1) return new Map([[feature.at(this.first), this]]);
    return new Map([...groups].map(([answer, runs]) => [answer, new Values(runs)]));
  }
}
