import { hasBit, lowestBit } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import type { Matcher, Pairs } from './pairs.ts';

/** Takes the diagonals of the request matrix in turn, and matches whatever is still free. */
export class Wavefront implements Matcher {
  readonly events = {
    /** Matches made behind the first diagonal that held a request. */
    ripple: 0,
  };

  readonly #ports: number;
  readonly #tops: Uint8Array;

  constructor({ ports }: AllocatorSpec, allocators: number) {
    this.#ports = ports;
    this.#tops = new Uint8Array(allocators);
  }

  match(pairs: Pairs): void {
    const ports = this.#ports;
    const top = this.#tops[pairs.allocator];
    for (let wave = 0; wave < ports; wave++) {
      const diagonal = (top + wave) % ports;
      const isFirst = pairs.matchedInputs === 0;
      for (let rest = pairs.inputs & ~pairs.matchedInputs; rest !== 0; rest &= rest - 1) {
        const input = lowestBit(rest);
        const output = (diagonal + ports - input) % ports;
        if (!hasBit(pairs.rows[input] & ~pairs.matchedOutputs, output)) continue;
        pairs.match(input, output);
        if (isFirst) this.#tops[pairs.allocator] = (diagonal + 1) % ports;
        else this.events.ripple++;
      }
    }
  }
}
