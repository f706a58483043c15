import { hasBit, indices } from '../../../design/numbers.ts';
import { allocatorBank } from '../../../model/allocators/allocator.ts';
import { SwitchRequests } from '../../../model/allocators/bank.ts';
import { designOf } from '../../support/cli.ts';

/**
 * Allocators to be stepped by hand. A cycle takes a list of `{input, vc, output}`, each with an
 * optional `outputVc` and `last`, and gives those of them that are granted.
 */
export async function allocatorOf(flags, allocators = 1) {
  const { allocator: spec } = await designOf(`allocator ${flags}`);
  const bank = allocatorBank(spec, allocators);
  let cycle = 0;
  function step(asks, allocator = 0) {
    const requests = new SwitchRequests(spec.ports, spec.vcs);
    for (const { input, vc, output, outputVc = vc, last = true } of asks) {
      requests.vcs[input] |= 1 << vc;
      requests.lasts[input] |= Number(last) << vc;
      requests.outputs[input * spec.vcs + vc] = output;
      requests.outputVcs[input * spec.vcs + vc] = outputVc;
    }
    requests.findInputs();
    const inputs = bank.allocate(allocator, requests, cycle++);
    const granted = asks.filter(
      ({ input, vc }) => hasBit(inputs, input) && bank.grantedVcs[input] === vc,
    );
    if (granted.length !== indices(32).filter((input) => hasBit(inputs, input)).length) {
      throw new Error('a VC that did not ask was granted');
    }
    return granted;
  }
  return { spec, events: bank.events, step };
}

/** `pairs('02 21+')`: input 0 asks for output 2, and input 2 for output 1 with more flits to come. */
export function pairs(text) {
  return text.split(' ').map(([input, output, more]) => {
    return { input: Number(input), vc: Number(output), output: Number(output), last: !more };
  });
}

export function named(asks) {
  return asks.map(({ input, output }) => `${input}${output}`).join(' ');
}

/** One cycle of random requests, of which a share `density` of the VCs make one. */
export function randomAsks({ ports, vcs, isMatrix }, random, density) {
  const all = indices(ports * vcs).map((element) => {
    const vc = element % vcs;
    const output = isMatrix ? vc : random.below(ports);
    return { input: Math.floor(element / vcs), vc, output, last: isMatrix || random.chance(0.4) };
  });
  return all.filter(() => random.chance(density));
}
