import { indices } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import { arbiterBank } from '../arbiters/arbiter.ts';
import type { ArbiterBank } from '../arbiters/bank.ts';
import { MaskArbiters } from '../arbiters/masks.ts';

/** For each port, what it chooses among, in rising order. */
export type Candidates = readonly (readonly number[])[];

/** For each input, the outputs that it can reach. */
export function targetsOf({ ports, sources }: AllocatorSpec): Candidates {
  return indices(ports).map((input) =>
    indices(ports).filter((output) => sources[output].includes(input)),
  );
}

/** For each input, its VCs. */
export function vcsOf({ ports, vcs }: AllocatorSpec): Candidates {
  return indices(ports).map(() => indices(vcs));
}

/**
 * An arbiter at each port of many allocators, with a request line for each of its candidates. Masks
 * and winners are in the candidates' own numbers, and no mask is zero.
 */
export class PortArbiters {
  readonly #candidates: Candidates;
  readonly #banks: readonly MaskArbiters[];

  constructor(candidates: Candidates, bankFor: (port: number, lines: number) => ArbiterBank) {
    this.#candidates = candidates;
    this.#banks = candidates.map(
      ({ length }, port) => new MaskArbiters(bankFor(port, Math.max(1, length))),
    );
  }

  pick(allocator: number, port: number, asking: number): number {
    return this.#candidates[port][this.#banks[port].pick(allocator, this.#lines(port, asking))];
  }

  advance(allocator: number, port: number, winner: number, asking: number): void {
    const line = this.#candidates[port].indexOf(winner);
    this.#banks[port].advance(allocator, line, this.#lines(port, asking));
  }

  serve(allocator: number, port: number, asking: number): number {
    return this.#candidates[port][this.#banks[port].serve(allocator, this.#lines(port, asking))];
  }

  #lines(port: number, asking: number): number {
    const candidates = this.#candidates[port];
    let lines = 0;
    for (let line = 0; line < candidates.length; line++) {
      lines |= ((asking >>> candidates[line]) & 1) << line;
    }
    return lines;
  }
}

/** Arbiters of the kind that the allocator was given. */
export function portArbiters(
  { arbiter }: AllocatorSpec,
  allocators: number,
  candidates: Candidates,
): PortArbiters {
  return new PortArbiters(candidates, (_port, lines) => arbiterBank(arbiter, allocators, lines));
}
