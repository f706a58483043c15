// "precomputed" in docs/vc-routers.md. No arbiter lies between a request and its grant: a grant is
// a request and a registered enable, and the arbiters work on the next cycle's enables.
import {
  and,
  anyBit,
  constant,
  delayed,
  isZero,
  LOW,
  named,
  not,
  or,
  register,
  resize,
  type Signal,
  when,
  wire,
} from '../../../hdl/index.ts';
import { lowestSet, unopposed } from '../../parts/one-hot.ts';
import { type Floor, groupByInput, maskToward, type Verdict, winsWithCredit } from './lane.ts';
import { allocateSwitch, type Grants, unmasked } from './switch-allocator.ts';
import { tree } from './tree.ts';
import { type Prize, queuesOf, touches } from './vc-allocators.ts';

/** By lane. An input has one at most. */
function newcomersOf({ router, lanes }: Floor): Signal[] {
  const uncovered = lanes.map(({ name, sent, fields, isFilled }) =>
    and(isFilled, delayed(`${name}_ended`, and(sent, fields.last), { reset: 0 })),
  );
  const isTaken = groupByInput(router, uncovered).map((own, input) =>
    named(`${router.ports[input].name}_uncovered`, or(...own)),
  );
  return lanes.map(({ name, input, valid, isFilled }, index) =>
    named(`${name}_newcomer`, or(uncovered[index], and(valid, not(isFilled), not(isTaken[input])))),
  );
}

/** By lane. */
interface Contenders {
  readonly newcomers: readonly Signal[];
  readonly remains: readonly Signal[];
}

/** One queue's part in VC allocation. Gives, by lane, the VC that it wins there. */
function serveQueue(floor: Floor, at: Prize, { newcomers, remains }: Contenders): Signal[] {
  const { router, lanes, outputs } = floor;
  const free = resize(outputs[at.output].free, router.vcs);
  const offer = named(`${at.name}_offer`, and(free, constant(at.vcs >>> 0, router.vcs)));
  const uses = lanes.map((lane) =>
    named(`${lane.name}_uses_${at.name}`, touches(lane, at, lowestSet(lane.wants[at.output]))),
  );
  const bookings = lanes.map(({ name }, index) =>
    isZero(uses[index]) ? undefined : register(`${at.name}_booked_${name}`, 1, { reset: 0 }),
  );
  const isBooked = named(`${at.name}_booked`, or(...bookings.map((booked) => booked ?? LOW)));
  const rebooks = named(`${at.name}_rebooks`, or(not(isBooked), anyBit(offer)));
  const requests = uses.map((isUser, index) => and(isUser, remains[index]));
  const picks = tree(at.name, router, { output: at.output, requests, advance: rebooks });
  for (const [index, booked] of bookings.entries()) booked?.next(picks[index], rebooks);

  const alone = unopposed(uses.map((isUser, index) => and(isUser, newcomers[index])));
  return alone.map((isAlone, index) =>
    when(or(bookings[index] ?? LOW, and(isAlone, not(isBooked))), offer),
  );
}

/** A switch allocator that works a cycle early. */
function book(floor: Floor, kind: string, asks: readonly Signal[]): Grants {
  const { router, lanes } = floor;
  const grants = allocateSwitch(floor, { name: `${kind}_allocator`, asks });
  const kept = (signals: readonly Signal[], nameOf: (index: number) => string): Signal[] =>
    signals.map((signal, index) => delayed(`${nameOf(index)}_${kind}`, signal, { reset: 0 }));
  return {
    byLane: kept(grants.byLane, (index) => lanes[index].name),
    byInput: kept(grants.byInput, (input) => `${router.ports[input].name}_input`),
    byOutput: kept(grants.byOutput, (output) => `${router.ports[output].name}_output`),
  };
}

/** By lane: a newcomer that has an output without a speculative booking to itself. */
function loneNewcomers(
  { router, lanes }: Floor,
  newcomers: readonly Signal[],
  booked: Grants,
): Signal[] {
  const admitted = router.ports.map(({ name }, output) => {
    const bound = lanes.map(({ toward }, index) => and(newcomers[index], toward[output]));
    const enabled = groupByInput(router, bound).map((own, input) =>
      named(
        `${router.ports[input].name}_tries_${name}`,
        and(or(...own), not(booked.byInput[input])),
      ),
    );
    return unopposed(enabled).map((isAlone) => and(isAlone, not(booked.byOutput[output])));
  });
  return lanes.map(({ input }, index) =>
    and(newcomers[index], or(...admitted.map((inputs) => inputs[input]))),
  );
}

export function precomputed(floor: Floor): Verdict {
  const { router, lanes, outputs } = floor;
  const newcomers = newcomersOf(floor);
  const remains = lanes.map(({ name }) => wire(`${name}_remains`, 1));
  const queues = queuesOf(floor).map((at) => serveQueue(floor, at, { newcomers, remains }));
  const won = lanes.map((_, index) => or(...queues.map((vcs) => vcs[index])));
  for (const [index, lane] of lanes.entries()) {
    remains[index].drive(and(lane.waiting, not(anyBit(lane.won))));
  }

  const keptCredits = outputs.map(({ keepsCredit }) => keepsCredit);
  const willAsk = lanes.map(({ name, staysFilled, willHold, outputVc, toward }) => {
    const hasCredit = anyBit(and(outputVc, maskToward(toward, keptCredits, router.vcs)));
    return named(`${name}_will_ask`, and(staysFilled, willHold, hasCredit));
  });
  const firm = book(floor, 'firm', willAsk);
  const speculative = book(floor, 'speculative', remains);

  const lone = loneNewcomers(floor, newcomers, speculative);
  const sent = lanes.map((lane, index) => {
    const grant = unmasked(lane, or(speculative.byLane[index], lone[index]), firm);
    return or(firm.byLane[index], and(grant, or(lane.isReady, winsWithCredit(lane, lane.won))));
  });
  return { won, sent };
}
