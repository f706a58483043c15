// The neighbours' part in the wires that a pipeline adds to its links.

import type { Families } from '../../design/catalog/pipeline-entry.ts';
import type { RouterSpec } from '../../design/router.ts';
import type { Random } from '../../model/random.ts';
import type { RouterModel } from '../../model/router.ts';
import { bundles, packetCounters, poolNeighbours } from './bundles.ts';
import { claimingNeighbours, steppedNeighbours } from './lanes.ts';
import { upstreamLevels } from './levels.ts';
import { nextRoute } from './next-route.ts';

export interface Neighbourhood {
  readonly spec: RouterSpec;
  readonly position: number;
  readonly model: RouterModel;
  readonly random: Random;
}

export interface WireDriver {
  /** Whether these wires let a flit go on a VC that flow control leaves open. */
  maySend?(port: number, vc: number): boolean;
  /** Sets the wires on the model's pins, which hold this cycle's flits and answers by now. */
  drive(): void;
}

const DRIVERS: { [F in keyof Families]?: (around: Neighbourhood) => WireDriver | undefined } = {
  'two-stage': (around) => (around.spec.congestion ? upstreamLevels(around) : undefined),
  wormhole: (around) => (around.spec.plan.wires?.length ? nextRoute(around) : undefined),
  'advanced-bundle': poolNeighbours,
  scorpio: bundles,
  anoc: steppedNeighbours,
  central: claimingNeighbours,
  shortpath: packetCounters,
};

export function wireDriver(around: Neighbourhood): WireDriver | undefined {
  const { family } = around.spec.plan;
  const [name] = Object.keys(family) as (keyof Families)[];
  return DRIVERS[name]?.(around);
}
