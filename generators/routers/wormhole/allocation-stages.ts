// From an input's grant to the crossbar: the SA registers. Vectors are one-hot by output, or zero.
import type { AllocationStage } from '../../../design/wormhole/staged.ts';
import { anyBit, delayed, LOW, named, or, type Signal, when } from '../../../hdl/index.ts';

export interface Moves {
  readonly name: string;
  readonly granted: Signal;
  readonly proceeds: Signal;
  readonly held: Signal;
}

export interface Traversal {
  /** The candidate leaves the input. */
  readonly dequeue: Signal;
  /** If the candidate is a last flit, the input lets go of its output. */
  readonly releases: Signal;
  /** The candidate has had its turn, and only waits to be dequeued. */
  readonly isSpent: Signal;
  /** Where a flit crosses the switch. */
  readonly crosses: Signal;
  /** The crossbar's setting. It covers `crosses`, and may settle sooner. */
  readonly steers: Signal;
}

export interface AllocationCircuit {
  /** A head takes its room as it is granted. */
  readonly grantCommits: boolean;
  /** Flits cross from the input after their head's grant, from the input at once, or from a register. */
  readonly path: 'after-grant' | 'direct' | 'registered';
  traverse(moves: Moves): Traversal;
}

function moving({ name, granted, proceeds }: Moves): { to: Signal; any: Signal } {
  const to = named(`${name}_moves`, or(granted, proceeds));
  return { to, any: named(`${name}_any_move`, anyBit(to)) };
}

export const ALLOCATION_STAGES: Record<AllocationStage, AllocationCircuit> = {
  none: {
    grantCommits: true,
    path: 'direct',
    traverse(moves) {
      const { to, any } = moving(moves);
      return { dequeue: any, releases: any, isSpent: LOW, crosses: to, steers: to };
    },
  },
  data: {
    grantCommits: true,
    path: 'registered',
    traverse(moves) {
      const { to, any } = moving(moves);
      const moved = delayed(`${moves.name}_moved`, to, { reset: 0 });
      return { dequeue: any, releases: any, isSpent: LOW, crosses: moved, steers: moved };
    },
  },
  masked: {
    grantCommits: true,
    path: 'after-grant',
    traverse(moves) {
      const { to, any } = moving(moves);
      const moved = delayed(`${moves.name}_moved`, to, { reset: 0 });
      const isSpent = named(`${moves.name}_masked`, anyBit(moved));
      return { dequeue: isSpent, releases: any, isSpent, crosses: moved, steers: moved };
    },
  },
  stored: {
    grantCommits: true,
    path: 'after-grant',
    traverse({ name, granted, proceeds, held }) {
      // The head has its credit already, and may have had the last one.
      const isSpent = delayed(`${name}_head_crosses`, anyBit(granted), { reset: 0 });
      const crosses = named(`${name}_crosses`, or(when(isSpent, held), proceeds));
      const dequeue = or(isSpent, anyBit(proceeds));
      return { dequeue, releases: dequeue, isSpent, crosses, steers: held };
    },
  },
  held: {
    grantCommits: false,
    path: 'after-grant',
    traverse({ proceeds, held }) {
      const dequeue = anyBit(proceeds);
      return { dequeue, releases: dequeue, isSpent: LOW, crosses: proceeds, steers: held };
    },
  },
};
