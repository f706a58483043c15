// Arbitration among input VCs, as "The pipelines" in docs/vc-routers.md defines it.
import type { RouterSpec } from '../../../design/router.ts';
import {
  and,
  bits,
  concat,
  HIGH,
  isZero,
  LOW,
  named,
  or,
  type Signal,
} from '../../../hdl/index.ts';
import { arbitrate } from '../../arbiters/arbiter.ts';
import { groupByInput } from './lane.ts';

/** One of the router's arbiters. Where only one line can ever ask, it needs none. */
export function pickOne(
  name: string,
  { allocator }: RouterSpec,
  requests: readonly Signal[],
  advance: Signal = HIGH,
): readonly Signal[] {
  if (requests.filter((request) => !isZero(request)).length <= 1) return requests;
  const grant = bits(arbitrate(name, allocator.arbiter, { request: concat(requests), advance }));
  return requests.map((request, line) => (isZero(request) ? LOW : grant[line]));
}

export interface TreePins {
  readonly output: number;
  /** By lane. */
  readonly requests: readonly Signal[];
  readonly advance?: Signal;
}

/** Gives the grants, by lane. Requests reach the root without waiting for the leaves. */
export function tree(name: string, router: RouterSpec, pins: TreePins): Signal[] {
  const { output, advance = HIGH } = pins;
  const sources = router.allocator.sources[output];
  const requests = groupByInput(router, pins.requests);
  const asking = sources.map((input) => or(...requests[input]));
  const root = pickOne(`${name}_root`, router, asking, advance);
  return router.ports.flatMap((port, input) => {
    const isPicked = root[sources.indexOf(input)] ?? LOW;
    const leaf = pickOne(
      `${name}_${port.name}_leaf`,
      router,
      requests[input],
      and(advance, isPicked),
    );
    return leaf.map((isFirst, vc) =>
      named(`${name}_to_${port.name}_vc${vc}`, and(isPicked, isFirst)),
    );
  });
}
