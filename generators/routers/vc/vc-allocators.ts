// Step 4 of docs/vc-routers.md. Each allocator gives, by lane, the VC that its head wins.
import type { VcAllocatorKind } from '../../../design/catalog/vc-parts.ts';
import { hasBit, indices, setBits } from '../../../design/numbers.ts';
import type { RouterSpec } from '../../../design/router.ts';
import {
  and,
  bit,
  concat,
  HIGH,
  LOW,
  named,
  not,
  or,
  type Signal,
  when,
  wire,
} from '../../../hdl/index.ts';
import { arbitrate } from '../../arbiters/arbiter.ts';
import { lowestSet } from '../../parts/one-hot.ts';
import type { Floor, Lane } from './lane.ts';
import { tree } from './tree.ts';

/** Some VCs of one output, which one tree gives out. */
export interface Prize {
  readonly name: string;
  readonly output: number;
  readonly vcs: number;
}

function prize({ ports }: RouterSpec, output: number, vcs: number): Prize {
  return { name: `${ports[output].name}_out${setBits(vcs).join('_')}`, output, vcs };
}

function singleVcs(router: RouterSpec): Prize[] {
  return router.ports.flatMap(({ outputVcs }, output) =>
    indices(outputVcs).map((vc) => prize(router, output, 1 << vc)),
  );
}

export function queuesOf({ router, settings }: Floor): Prize[] {
  return settings.queues.flatMap((queues, output) =>
    queues.map((vcs) => prize(router, output, vcs)),
  );
}

/** Whether a mask of VCs at the prize's output has one of the prize's that the lane can take. */
export function touches({ reach }: Lane, { output, vcs }: Prize, mask: Signal): Signal {
  return or(...setBits(vcs & reach[output]).map((vc) => bit(mask, vc)));
}

/** The prize's tree, to which each lane bids for a mask of VCs. Gives the grants, by lane. */
function award(
  { router, lanes }: Floor,
  at: Prize,
  bids: readonly Signal[],
  advance = HIGH,
): Signal[] {
  const requests = lanes.map((lane, index) =>
    and(lane.chosen[at.output], not(lane.isEarly), touches(lane, at, bids[index])),
  );
  return tree(at.name, router, { output: at.output, requests, advance });
}

/** The lane's own arbiter, unless it can never have two VCs to choose from. */
function pickVc({ allocator }: RouterSpec, lane: Lane, request: Signal, advance: Signal): Signal {
  if (lane.reach.every((vcs) => setBits(vcs).length <= 1)) return request;
  return arbitrate(`${lane.name}_vc_arbiter`, allocator.arbiter, { request, advance });
}

/** By lane: whether any of these trees grants its pick. */
function awardPicks(floor: Floor, prizes: readonly Prize[], picks: readonly Signal[]): Signal[] {
  const awards = prizes.map((at) => award(floor, at, picks));
  return picks.map((_, index) => or(...awards.map((grants) => grants[index])));
}

function inputFirst(floor: Floor): Signal[] {
  const { router, lanes } = floor;
  const wins = lanes.map(({ name }) => wire(`${name}_wins_vc`, 1));
  const picks = lanes.map((lane, index) => pickVc(router, lane, lane.choices, wins[index]));
  return awardPicks(floor, singleVcs(router), picks).map((isAwarded, index) => {
    wins[index].drive(isAwarded);
    return when(wins[index], picks[index]);
  });
}

function outputFirst(floor: Floor): Signal[] {
  const { router, lanes } = floor;
  const choices = lanes.map((lane) => lane.choices);
  const offers = singleVcs(router).map((at) => {
    const accepted = wire(`${at.name}_accepted`, 1);
    return { at, accepted, grants: award(floor, at, choices, accepted) };
  });
  const won = lanes.map((lane, index) => {
    const isOffered = (vc: number): Signal =>
      or(...offers.map(({ at, grants }) => (hasBit(at.vcs, vc) ? grants[index] : LOW)));
    const offered = named(`${lane.name}_offers`, concat(indices(router.vcs).map(isOffered)));
    return pickVc(router, lane, offered, HIGH);
  });
  for (const { at, accepted, grants } of offers) {
    accepted.drive(
      or(...lanes.map((lane, index) => and(grants[index], touches(lane, at, won[index])))),
    );
  }
  return won;
}

/** The outputs show only the fronts of their queues, so a head has nothing to arbitrate. */
function freeVcQueue(floor: Floor): Signal[] {
  const picks = floor.lanes.map(({ name, choices }) => named(`${name}_pick`, lowestSet(choices)));
  return awardPicks(floor, queuesOf(floor), picks).map((wins, index) => when(wins, picks[index]));
}

const CIRCUITS: Record<VcAllocatorKind, (floor: Floor) => Signal[]> = {
  'input-first': inputFirst,
  'output-first': outputFirst,
  'free-vc-queue': freeVcQueue,
};

export function allocateVcs(floor: Floor): Signal[] {
  return CIRCUITS[floor.settings.vcAllocator](floor).map((vc, index) =>
    named(`${floor.lanes[index].name}_allocated`, vc),
  );
}
