// One switch allocator, before either crossbar.
import {
  and,
  anyBit,
  bits,
  concat,
  HIGH,
  LOW,
  named,
  not,
  or,
  type Signal,
  when,
} from '../../../hdl/index.ts';
import { allocate } from '../../allocators/allocator.ts';
import { type Floor, groupByInput, type Lane } from './lane.ts';
import { tree } from './tree.ts';

export interface Grants {
  readonly byLane: readonly Signal[];
  /** The inputs whose one way into the crossbar is taken, and the outputs that are. */
  readonly byInput: readonly Signal[];
  readonly byOutput: readonly Signal[];
}

export interface Round {
  readonly name: string;
  /** By lane: it asks for the output that it is bound for. */
  readonly asks: readonly Signal[];
  /** Unless it does, every flit counts as a last one. */
  readonly followsPackets?: boolean;
}

function forPorts({ router, lanes }: Floor, { name, asks, followsPackets }: Round): Grants {
  const requests = lanes.map((lane, index) => when(asks[index], concat(lane.toward)));
  const lasts = groupByInput(
    router,
    lanes.map(({ fields }) => (followsPackets ? fields.last : HIGH)),
  );
  const bids = groupByInput(router, requests).map((own, input) => ({
    requests: own,
    last: concat(lasts[input]),
  }));
  const { grants, selects } = allocate(router.allocator, bids, name);
  return {
    byLane: grants.flatMap(bits),
    byInput: grants.map(anyBit),
    byOutput: selects.map(anyBit),
  };
}

function forVcs({ router, lanes }: Floor, { name, asks }: Round): Grants {
  const outputs = router.ports.map((port, output) => {
    const requests = lanes.map(({ toward }, index) => and(asks[index], toward[output]));
    return { requests, grants: tree(`${name}_${port.name}`, router, { output, requests }) };
  });
  return {
    byLane: lanes.map((_, index) => or(...outputs.map(({ grants }) => grants[index]))),
    byInput: router.ports.map(() => LOW),
    byOutput: outputs.map(({ requests }) => or(...requests)),
  };
}

export function allocateSwitch(floor: Floor, round: Round): Grants {
  return floor.settings.isUnrestricted ? forVcs(floor, round) : forPorts(floor, round);
}

/** A speculative grant counts only where the firm ones have left its input and its output alone. */
export function unmasked(lane: Lane, grant: Signal, firm: Grants): Signal {
  const clashes = lane.toward.map((isBound, output) => and(isBound, firm.byOutput[output]));
  return named(
    `${lane.name}_speculates`,
    and(grant, not(or(firm.byInput[lane.input], ...clashes))),
  );
}
