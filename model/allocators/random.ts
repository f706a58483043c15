// The allocators that pick at random: pim1 and spaa.
import { lfsrStart } from '../../design/allocator-settings.ts';
import { hasSeveralBits, lowestBit } from '../../design/numbers.ts';
import type { AllocatorSpec } from '../../design/router.ts';
import { type ArbiterBank, nextRequest, type Requests } from '../arbiters/bank.ts';
import { lfsrStep } from '../parts/lfsr.ts';
import type { AllocatorBank, SwitchRequests } from './bank.ts';
import { Offers } from './offers.ts';
import type { Matcher, Pairs } from './pairs.ts';
import { type Candidates, PortArbiters, targetsOf, vcsOf } from './port-arbiters.ts';

const RANDOM_BITS = 8;

/** Grants the first request at or after a random place. */
class RandomPicker implements ArbiterBank {
  readonly #inputs: number;
  readonly #lfsrs: Uint16Array;

  constructor(arbiters: number, inputs: number, start: number) {
    this.#inputs = inputs;
    this.#lfsrs = new Uint16Array(arbiters).fill(start);
  }

  pick(arbiter: number, requests: Requests): number {
    const fraction = this.#lfsrs[arbiter] % 2 ** RANDOM_BITS;
    return nextRequest(requests, (fraction * this.#inputs) >> RANDOM_BITS);
  }

  advance(arbiter: number): void {
    let state = this.#lfsrs[arbiter];
    for (let step = 0; step < RANDOM_BITS; step++) state = lfsrStep(state);
    this.#lfsrs[arbiter] = state;
  }
}

interface Pickers {
  readonly outputs: PortArbiters;
  readonly inputs: PortArbiters;
}

function randomPickers(spec: AllocatorSpec, allocators: number, atInputs: Candidates): Pickers {
  const numberedFrom = (first: number, candidates: Candidates): PortArbiters =>
    new PortArbiters(candidates, (port, lines) => {
      return new RandomPicker(allocators, lines, lfsrStart(spec.lfsrSeed, first + port));
    });
  return { outputs: numberedFrom(0, spec.sources), inputs: numberedFrom(spec.ports, atInputs) };
}

/** One round of parallel iterative matching: a random grant, and then a random accept. */
export class Pim1 implements Matcher {
  readonly events = {
    /** Inputs that two or more outputs picked. */
    conflict: 0,
  };

  readonly #pickers: Pickers;
  readonly #grants: Offers;

  constructor(spec: AllocatorSpec, allocators: number) {
    this.#pickers = randomPickers(spec, allocators, targetsOf(spec));
    this.#grants = new Offers(spec.ports);
  }

  match(pairs: Pairs): void {
    const { allocator, columns } = pairs;
    const grants = this.#grants;
    for (let rest = pairs.outputs; rest !== 0; rest &= rest - 1) {
      const output = lowestBit(rest);
      grants.add(this.#pickers.outputs.serve(allocator, output, columns[output]), output);
    }
    while (!grants.isEmpty) {
      const input = grants.takePort();
      if (hasSeveralBits(grants.at(input))) this.events.conflict++;
      pairs.match(input, this.#pickers.inputs.serve(allocator, input, grants.at(input)));
    }
  }
}

/** Each input nominates one VC, so an output's grant needs no accept. */
export class Spaa implements AllocatorBank {
  readonly events = {
    /** Outputs that two or more inputs nominated. */
    collision: 0,
  };

  readonly grantedVcs: Uint8Array;
  readonly #vcs: number;
  readonly #pickers: Pickers;
  readonly #nominees: Offers;

  constructor(spec: AllocatorSpec, allocators: number) {
    this.grantedVcs = new Uint8Array(spec.ports);
    this.#vcs = spec.vcs;
    this.#pickers = randomPickers(spec, allocators, vcsOf(spec));
    this.#nominees = new Offers(spec.ports);
  }

  allocate(allocator: number, requests: SwitchRequests): number {
    const nominees = this.#nominees;
    for (let rest = requests.inputs; rest !== 0; rest &= rest - 1) {
      const input = lowestBit(rest);
      const vc = this.#pickers.inputs.serve(allocator, input, requests.vcs[input]);
      this.grantedVcs[input] = vc;
      nominees.add(requests.outputs[input * this.#vcs + vc], input);
    }
    let granted = 0;
    while (!nominees.isEmpty) {
      const output = nominees.takePort();
      if (hasSeveralBits(nominees.at(output))) this.events.collision++;
      granted |= 1 << this.#pickers.outputs.serve(allocator, output, nominees.at(output));
    }
    return granted;
  }
}
