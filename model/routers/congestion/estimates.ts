// The tables of "Learning" in docs/congestion.md.
import { DETOUR_FLOOR, type Learning } from '../../../design/congestion/learning.ts';
import { indices, product } from '../../../design/numbers.ts';
import { type Digit, toDigits } from '../../../design/topologies/topology.ts';
import type { BankPlan } from '../bank.ts';

/** x and y. */
export type Point = readonly number[];

/** By output of a 2D mesh: the offset to the next router. */
const OFFSETS: readonly (Point | undefined)[] = [undefined, [1, 0], [-1, 0], [0, 1], [0, -1]];
const LANES = 2;
const COLUMNS = OFFSETS.length * LANES;

interface Rows {
  readonly count: number;
  of(here: Point, there: Point): number;
}

const ROWS: Record<Learning['rows'], (position: readonly Digit[], side: number) => Rows> = {
  nodes: ([x, y]) => ({
    count: x.radix * y.radix,
    of: (_here, there) => there[0] + x.radix * there[1],
  }),
  clusters(position, side) {
    const clusters = position.map(({ radix }) => Math.ceil(radix / side));
    const clusterOf = ([x, y]: Point): number =>
      Math.floor(x / side) + clusters[0] * Math.floor(y / side);
    return {
      count: side ** 2 + product(clusters),
      of: (here, there) =>
        clusterOf(here) === clusterOf(there)
          ? (there[0] % side) + side * (there[1] % side)
          : side ** 2 + clusterOf(there),
    };
  },
  sectors: () => ({
    count: 9,
    of: (here, there) => 4 + Math.sign(there[0] - here[0]) + 3 * Math.sign(there[1] - here[1]),
  }),
};

/** One way out of one router, for one destination. */
export interface Way {
  readonly router: number;
  readonly destination: number;
  readonly output: number;
  readonly vc: number;
}

export class Estimates {
  readonly #learning: Learning;
  readonly #rows: Rows;
  readonly #routers: readonly Point[];
  readonly #nodes: readonly Point[];
  /** A detour's entry is read as no less than its floor, so all can start at zero. */
  readonly #entries: Uint8Array;

  constructor({ spec: { position, address }, positions }: BankPlan, learning: Learning) {
    const places = position.map(({ name }) => address.findIndex((digit) => digit.name === name));
    this.#learning = learning;
    this.#rows = ROWS[learning.rows](position, learning.clusterSide ?? 1);
    this.#routers = positions.map((at) => toDigits(at, position));
    this.#nodes = indices(product(address.map(({ radix }) => radix))).map((node) =>
      places.map((place) => toDigits(node, address)[place]),
    );
    this.#entries = new Uint8Array(positions.length * this.#rows.count * COLUMNS);
  }

  isDetour({ router, destination, output }: Way): boolean {
    if (this.#learning.rows !== 'sectors') return false;
    const [here, there] = [this.#routers[router], this.#nodes[destination]];
    return !OFFSETS[output]?.some((sign, axis) => sign * (there[axis] - here[axis]) > 0);
  }

  /** The way is to an endpoint, or to the destination's router. */
  arrives({ router, destination, output }: Way): boolean {
    const [here, there] = [this.#routers[router], this.#nodes[destination]];
    return OFFSETS[output]?.every((step, axis) => here[axis] + step === there[axis]) ?? true;
  }

  of(way: Way): number {
    if (!OFFSETS[way.output]) return 0;
    return Math.max(this.#entries[this.#indexOf(way)], this.isDetour(way) ? DETOUR_FLOOR : 0);
  }

  update(way: Way, estimate: number): void {
    const there = this.#nodes[way.destination];
    if (this.#routers[way.router].every((digit, axis) => digit === there[axis])) return;
    this.#entries[this.#indexOf(way)] = (this.of(way) + estimate) >> 1;
  }

  #indexOf({ router, destination, output, vc }: Way): number {
    const row = this.#rows.of(this.#routers[router], this.#nodes[destination]);
    const lane = OFFSETS[output]?.[0] === 0 ? vc % this.#learning.lanes : 0;
    return (router * this.#rows.count + row) * COLUMNS + output * LANES + lane;
  }
}
