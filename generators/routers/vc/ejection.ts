// Binding, moving and delivery: "One cycle" in docs/ejection.md.
import { indices } from '../../../design/numbers.ts';
import type { Sinks } from '../../../design/vc/parts.ts';
import {
  and,
  anyBit,
  bit,
  bits,
  concat,
  constant,
  isZero,
  LOW,
  mux,
  named,
  not,
  or,
  register,
  type Signal,
  selectOneHot,
} from '../../../hdl/index.ts';
import { firstToJoin } from '../../arbiters/matrix.ts';
import { choose, lowestSet } from '../../parts/one-hot.ts';
import { lastOf } from '../header.ts';
import type { Departure, Path } from './crossbar.ts';
import { type Floor, groupByInput } from './lane.ts';
import { placeSink, type Sink } from './sink.ts';
import { pickOne, tree } from './tree.ts';

interface Arrivals extends Floor {
  readonly port: number;
  readonly sinks: readonly Sink[];
  /** By lane. */
  readonly arrived: readonly Signal[];
}

/** By lane: its head is bound now, and, for each sink, whether that is the one that it has. */
interface Binding {
  readonly bound: readonly Signal[];
  readonly sinkOf: readonly (readonly Signal[])[];
}

/** Each lane has the sink that `placeOf` gives for its input's number among the port's sources. */
function fixedSinks(
  { router, lanes, port, sinks }: Arrivals,
  placeOf: (source: number, vc: number) => number,
): Signal[][] {
  return lanes.map(({ input }, index) => {
    const own = placeOf(router.allocator.sources[port].indexOf(input), index % router.vcs);
    return sinks.map((_, sink) => constant(Number(sink === own), 1));
  });
}

function ownSinks(arrivals: Arrivals): Binding {
  const { router, sinks, arrived } = arrivals;
  const sinkOf = fixedSinks(arrivals, (source, vc) => source * router.vcs + vc);
  const untaken = sinks.map(({ isTaken }) => not(isTaken));
  return {
    sinkOf,
    bound: arrived.map((head, index) => and(head, selectOneHot(sinkOf[index], untaken))),
  };
}

function coupledSinks(arrivals: Arrivals): Binding {
  const { router, sinks, arrived, port } = arrivals;
  const bound = groupByInput(router, arrived).flatMap((heads, input) => {
    const sink: Sink | undefined = sinks[router.allocator.sources[port].indexOf(input)];
    const isOpen = sink ? not(sink.isTaken) : LOW;
    const picks = pickOne(`${router.ports[input].name}_binder`, router, heads, isOpen);
    return picks.map((pick) => and(pick, isOpen));
  });
  return { bound, sinkOf: fixedSinks(arrivals, (source) => source) };
}

function sharedSinks({ router, lanes, sinks, arrived, port }: Arrivals): Binding {
  const untaken = named('untaken_sinks', concat(sinks.map(({ isTaken }) => not(isTaken))));
  const isOpen = named('has_untaken_sink', anyBit(untaken));
  const next = named('next_sink', lowestSet(untaken));
  const picks = tree('binder', router, { output: port, requests: arrived, advance: isOpen });
  const sinkOf = lanes.map(({ name }, index) => {
    if (isZero(arrived[index])) return sinks.map(() => LOW);
    const held = register(`${name}_held_sink`, sinks.length);
    const now = named(`${name}_sink`, mux(arrived[index], next, held));
    held.next(now);
    return bits(now);
  });
  return { sinkOf, bound: picks.map((pick) => and(pick, isOpen)) };
}

interface Ejector {
  bind(arrivals: Arrivals): Binding;
  /** Flits reach the sinks by their input's way into the crossbar. */
  readonly sharesPaths: boolean;
}

const EJECTORS: Record<Sinks['kind'], Ejector> = {
  'ideal-sink': { bind: ownSinks, sharesPaths: false },
  'p-sink': { bind: sharedSinks, sharesPaths: true },
  'coupled-p-sink': { bind: coupledSinks, sharesPaths: true },
};

export interface Ejection {
  /** By lane: its front moves into a sink, and does so by its input's way into the crossbar. */
  readonly moves: readonly Signal[];
  readonly movesOnPath: readonly Signal[];
  readonly departure: Departure;
}

function deliver(sinks: readonly Sink[], hasCredit: Signal): Departure {
  const inLine = concat(sinks.map(({ isInLine }) => isInLine));
  const first = firstToJoin('sink_line', inLine, concat(sinks.map(({ joins }) => joins)));
  for (const [index, sink] of sinks.entries()) {
    sink.deliver.drive(and(bit(first, index), sink.hasFlit, hasCredit));
  }
  const vc = or(...sinks.map((sink) => sink.deliver));
  const fronts = sinks.map(({ front }) => front);
  const flit = named('delivered', choose(first, fronts));
  return { vc, last: lastOf(flit), crossingVc: vc, crossingFlit: flit };
}

export function eject(
  floor: Floor,
  { kind, port, count, depth }: Sinks,
  paths: readonly Path[],
): Ejection {
  const { router, lanes } = floor;
  const { bind, sharesPaths } = EJECTORS[kind];
  const sinks = indices(count).map((index) => placeSink(`sink${index}`, depth, router.flit.width));
  const inPacket = lanes.map(({ name }) => register(`${name}_was_receiving`, 1, { reset: 0 }));
  const arrived = lanes.map(({ name, ejects }, index) =>
    named(`${name}_arrived`, and(ejects, not(inPacket[index]))),
  );
  const { bound, sinkOf } = bind({ ...floor, port, sinks, arrived });

  const rooms = sinks.map(({ hasRoom }) => hasRoom);
  const receiving = lanes.map(({ name }, index) =>
    named(`${name}_receiving`, or(inPacket[index], bound[index])),
  );
  const able = lanes.map(({ name, ejects }, index) =>
    named(`${name}_can_move`, and(ejects, receiving[index], selectOneHot(sinkOf[index], rooms))),
  );
  const moves = sharesPaths
    ? groupByInput(router, able).flatMap((own, input) =>
        pickOne(`${router.ports[input].name}_mover`, router, own),
      )
    : able;
  for (const [index, { fields }] of lanes.entries()) {
    inPacket[index].next(and(receiving[index], not(and(moves[index], fields.last))));
  }

  const flits = (sharesPaths ? paths : lanes).map(({ flit }) => flit);
  for (const [place, sink] of sinks.entries()) {
    const into = (flags: readonly Signal[]): Signal[] =>
      flags.map((flag, index) => and(flag, sinkOf[index][place]));
    const pushes = into(moves);
    sink.claim.drive(or(...into(bound)));
    sink.push.drive(or(...pushes));
    const selects = sharesPaths ? groupByInput(router, pushes).map((own) => or(...own)) : pushes;
    sink.flit.drive(selectOneHot(selects, flits));
  }
  return {
    moves,
    movesOnPath: sharesPaths ? moves : lanes.map(() => LOW),
    departure: deliver(sinks, floor.outputs[port].hasCredit),
  };
}
