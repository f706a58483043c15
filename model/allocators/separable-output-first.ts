import { hasSeveralBits, lowestBit } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import { NONE } from '../arbiters/bank.ts';
import { Offers } from './offers.ts';
import type { Matcher, Pairs } from './pairs.ts';
import { type PortArbiters, portArbiters, targetsOf } from './port-arbiters.ts';

/** Each output picks an input, and then each input picks an output. Both stay with a moving packet. */
export class SeparableOutputFirst implements Matcher {
  readonly events = {
    /** Flits that followed their packet past both arbiters. */
    flow: 0,
    /** Inputs that two or more outputs picked. */
    conflict: 0,
  };

  readonly #outputArbiters: PortArbiters;
  readonly #inputArbiters: PortArbiters;
  readonly #grants: Offers;

  constructor(spec: AllocatorSpec, allocators: number) {
    this.#outputArbiters = portArbiters(spec, allocators, spec.sources);
    this.#inputArbiters = portArbiters(spec, allocators, targetsOf(spec));
    this.#grants = new Offers(spec.ports);
  }

  match(pairs: Pairs): void {
    const { allocator, columns, flows } = pairs;
    const grants = this.#grants;
    for (let rest = pairs.inputs; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      if (flows[input] === NONE) continue;
      pairs.match(input, flows[input]);
      this.events.flow++;
    }
    for (let rest = pairs.outputs & ~pairs.matchedOutputs; rest !== 0; rest &= rest - 1) {
      const output = lowestBit(rest);
      grants.add(this.#outputArbiters.pick(allocator, output, columns[output]), output);
    }
    while (!grants.isEmpty) {
      const input = grants.takePort();
      if (flows[input] !== NONE || hasSeveralBits(grants.at(input))) this.events.conflict++;
      if (flows[input] !== NONE) continue;
      const output = this.#inputArbiters.serve(allocator, input, grants.at(input));
      this.#outputArbiters.advance(allocator, output, input, columns[output]);
      pairs.match(input, output);
    }
  }
}
