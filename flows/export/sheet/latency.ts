import type { Design } from '../../../design/design.ts';
import { indices } from '../../../design/numbers.ts';
import { distancesFrom, liveNodes, neighbours } from '../../../design/topologies/graph.ts';
import { idleLatencies, type TimedTrip, type Trip } from '../../../model/idle-latency.ts';
import { subjectOf } from '../../../model/subject.ts';
import type { Table } from './parts.ts';

const MOST_ROWS = 8;
/** Looking from this many senders finds the longest trip, or one that is nearly as long. */
const MOST_SENDERS = 64;

/** At most `count` of the items, evenly spread, with the first and the last. */
export function spread<T>(items: readonly T[], count: number): readonly T[] {
  if (items.length <= count) return items;
  return indices(count).map((i) => items[Math.round((i * (items.length - 1)) / (count - 1))]);
}

/** One for each distance, nearest first. */
function tripsIn({ topology, router }: Design<'network'>): readonly Trip[] {
  const { admits = () => true } = router.routing;
  const next = neighbours(topology, 'to');
  const nodes = liveNodes(topology);
  const byDistance = new Map<number, Trip>();
  for (const from of spread(nodes, MOST_SENDERS)) {
    const distances = distancesFrom(topology.nodes[from].router, next);
    for (const to of nodes) {
      const distance = distances[topology.nodes[to].router];
      if (!byDistance.has(distance) && admits(from, to)) byDistance.set(distance, { from, to });
    }
  }
  const trips = [...byDistance].sort(([a], [b]) => a - b).map(([, trip]) => trip);
  return spread(trips, MOST_ROWS);
}

export function networkLatencies(design: Design<'network'>): TimedTrip[] {
  return idleLatencies(subjectOf(design), tripsIn(design));
}

export function switchLatencies(design: Design<'switch'>): TimedTrip[] {
  return idleLatencies(subjectOf(design), [{ from: 0, to: design.outputs - 1 }]);
}

export function latencyIntro(span: string, isCrossed: boolean): string {
  const crossings =
    ' Clock crossings are not counted: each holds a beat until the third edge of its receiving clock.';
  return (
    `Cycles of clk from ${span}. They are measured with nothing else under way, on the golden ` +
    `model, which the Verilog matches in every cycle.${isCrossed ? crossings : ''}`
  );
}

export function latencyTable(trips: readonly TimedTrip[], isCrossed = false): Table {
  return {
    heading: 'Latency',
    intro: latencyIntro('the offer of a one-beat frame to its delivery', isCrossed),
    columns: { From: 'number', To: 'number', Links: 'number', Cycles: 'number' },
    rows: trips.map(({ from, to, hops, cycles }) => [from, to, hops, cycles]),
  };
}
