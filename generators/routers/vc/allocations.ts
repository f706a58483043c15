// How VC allocation and switch allocation are put together: step 5 of docs/vc-routers.md.
import type { RouterSpec } from '../../../design/router.ts';
import type { VcAllocation } from '../../../design/vc/composed.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  delayed,
  named,
  not,
  or,
  repeat,
  type Signal,
  when,
} from '../../../hdl/index.ts';
import { lowestSet } from '../../parts/one-hot.ts';
import { watchHeads } from '../precedence.ts';
import { withBypass } from './bypass.ts';
import { type Floor, type Head, type Verdict, winsWithCredit } from './lane.ts';
import { precomputed } from './precomputed.ts';
import { allocateSwitch, type Grants, unmasked } from './switch-allocator.ts';
import { allocateVcs } from './vc-allocators.ts';

interface Allocation {
  /** By head and output: which of the `free` VCs it may choose, unless that is all of them. */
  open?(router: RouterSpec, heads: readonly Head[], free: readonly Signal[]): Signal[][];
  /** `isBarred` is by input: its way into the crossbar serves a sink in this cycle. */
  decide(floor: Floor, isBarred: readonly Signal[]): Verdict;
}

function firmRound(floor: Floor, asks: readonly Signal[]): Grants {
  return allocateSwitch(floor, {
    name: 'allocator',
    asks: floor.lanes.map(({ name }, index) => named(`${name}_asks`, asks[index])),
    followsPackets: true,
  });
}

function parallel(floor: Floor): Verdict {
  const asks = floor.lanes.map(({ isReady }) => isReady);
  return { won: allocateVcs(floor), sent: firmRound(floor, asks).byLane };
}

function serial(floor: Floor, isBarred: readonly Signal[]): Verdict {
  const won = allocateVcs(floor);
  const asks = floor.lanes.map((lane, index) =>
    and(or(lane.isReady, winsWithCredit(lane, won[index])), not(isBarred[lane.input])),
  );
  return { won, sent: firmRound(floor, asks).byLane };
}

function speculative(floor: Floor): Verdict {
  const { lanes } = floor;
  const won = allocateVcs(floor);
  const ready = lanes.map(({ isReady, isEarly }) => and(isReady, not(isEarly)));
  const hopeful = lanes.map(({ waiting, isEarly }) => and(waiting, not(isEarly)));
  const firm = firmRound(floor, ready);
  const guesses = allocateSwitch(floor, { name: 'speculative_allocator', asks: hopeful }).byLane;
  const sent = lanes.map((lane, index) =>
    or(
      firm.byLane[index],
      and(unmasked(lane, guesses[index], firm), winsWithCredit(lane, won[index])),
    ),
  );
  const asking = lanes.map((_, index) => or(ready[index], hopeful[index]));
  return withBypass(floor, asking, { won, sent });
}

const combined: Allocation = {
  open(router, heads, free) {
    const popped = delayed('popped', concat(heads.map(({ pop }) => pop)), { reset: 0 });
    const { senior, reserved } = watchHeads(router, heads, popped);
    return heads.map((_, index) =>
      free.map((vcs, output) =>
        and(vcs, or(not(reserved[output]), repeat(bit(senior, index), vcs.width))),
      ),
    );
  },
  decide(floor) {
    const asks = floor.lanes.map(({ isReady, choices }) => or(isReady, anyBit(choices)));
    const sent = firmRound(floor, asks).byLane;
    return {
      sent,
      won: floor.lanes.map(({ choices }, index) => when(sent[index], lowestSet(choices))),
    };
  },
};

export const ALLOCATIONS: Record<VcAllocation, Allocation> = {
  parallel: { decide: parallel },
  serial: { decide: serial },
  speculative: { decide: speculative },
  combined,
  precomputed: { decide: precomputed },
};
