// Strict priority between message classes, as a filter in front of any allocator.
import { indices } from '../../design/numbers.ts';
import { and, anyBit, named, not, or, type Signal, when, zeros } from '../../hdl/index.ts';
import type { Bids } from './allocator.ts';

/** Keeps the lowest class that asks at each input, and of those the lowest for each output. */
export function lowestClassFirst(bids: readonly Bids[], classVcs: number): Bids[] {
  const [{ width }] = bids[0].requests;
  const firstOf = (vc: number): number => vc - (vc % classVcs);
  const outputsBelow = (requests: readonly Signal[], vc: number): Signal =>
    or(zeros(width), ...requests.slice(0, firstOf(vc)));

  const leading = bids.map(({ requests }, input) =>
    requests.map((request, vc) =>
      named(`in${input}_vc${vc}_leads`, when(not(anyBit(outputsBelow(requests, vc))), request)),
    ),
  );
  const taken = indices(leading[0].length / classVcs).map((index) =>
    named(
      `wanted_below_class${index}`,
      or(...leading.map((requests) => outputsBelow(requests, index * classVcs))),
    ),
  );
  return bids.map((bid, input) => ({
    ...bid,
    requests: leading[input].map((request, vc) =>
      named(`in${input}_vc${vc}_asks`, and(request, not(taken[firstOf(vc) / classVcs]))),
    ),
  }));
}
