import type { AllocatorSpec } from '../../design/router.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  HIGH,
  named,
  or,
  type Signal,
  when,
  wire,
} from '../../hdl/index.ts';
import { choose } from '../parts/one-hot.ts';
import type { Bids, Matching } from './allocator.ts';
import { arbitratePackets } from './packet-arbiter.ts';

export function separableInputFirst(
  { arbiter, outputArbiter, sources }: AllocatorSpec,
  bids: readonly Bids[],
): Matching {
  const inputs = bids.map(({ requests, last }, index) => {
    const name = `in${index}`;
    const accepted = wire(`${name}_accepted`, 1);
    const request = named(
      `${name}_asking`,
      concat(requests.map(anyBit)),
      `Input ${index} picks a VC.`,
    );
    const { winner: vc, unbeaten } = arbitratePackets(name, arbiter, { request, last, accepted });
    return {
      accepted,
      vc,
      output: named(`${name}_output`, choose(unbeaten, requests)),
      last: named(`${name}_ends`, anyBit(and(vc, last))),
    };
  });

  const selects = sources.map((from, index) => {
    const name = `out${index}`;
    const asking = concat(from.map((input) => bit(inputs[input].output, index)));
    const request = named(`${name}_asking`, asking, `Output ${index} picks an input.`);
    const last = concat(from.map((input) => inputs[input].last));
    const level = outputArbiter && concat(from.flatMap((input) => bids[input].level ?? []));
    const choice = outputArbiter ? { kind: outputArbiter } : arbiter;
    return arbitratePackets(name, choice, { request, last, accepted: HIGH, level }).winner;
  });

  const grants = inputs.map(({ accepted, vc }, index): Signal => {
    const wins = sources.flatMap((from, output) =>
      from.includes(index) ? [bit(selects[output], from.indexOf(index))] : [],
    );
    accepted.drive(or(...wins));
    return when(accepted, vc);
  });
  return { grants, choices: inputs.map((input) => input.vc), selects };
}
