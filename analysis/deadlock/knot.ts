// A knot is a deadlock: packets on channels of their own, with every candidate of every head held.
import { shortCycle } from './cycles.ts';
import { Draining } from './draining.ts';
import type { Holding, Packets } from './packets.ts';

export interface Worm {
  /** From the tail to the head. */
  readonly holds: readonly Holding[];
  /** The one of its head's candidates that a witness follows. */
  readonly awaits: number;
}

export type Knot = readonly Worm[];

/** A knot of packets that each fill one buffer, found in linear time if there is one. */
export function shortKnot(packets: Packets): Knot | undefined {
  const draining = new Draining(packets, { shortPackets: true });
  const wanted = (state: number): number[] => packets.candidates(state).map((c) => c.channel);
  /** The blocked heads after a channel that have the fewest ways out, and so need least company. */
  const cornered = (channel: number): number[] => {
    const blocked = [...packets.statesAfter(channel)].filter((state) => !draining.safe[state]);
    const ways = blocked.map((state) => wanted(state).length);
    const fewest = ways.reduce((a, b) => Math.min(a, b));
    return blocked.filter((_, index) => ways[index] === fewest);
  };
  const cycle = shortCycle(draining.suspects, (held) => new Set(cornered(held).flatMap(wanted)));
  if (!cycle) return undefined;

  const worms = new Map<number, Worm>();
  cycle.forEach((channel, index) => {
    const awaits = cycle[(index + 1) % cycle.length];
    const [state] = cornered(channel).filter((head) => wanted(head).includes(awaits));
    worms.set(channel, { holds: [{ channel, state }], awaits });
  });
  const needed = new Set([...worms.values()].flatMap(({ holds }) => wanted(holds[0].state)));
  // A set's iterator also yields what is added on the way.
  for (const channel of needed) {
    if (worms.has(channel)) continue;
    const added = (head: number): number => wanted(head).filter((c) => !needed.has(c)).length;
    const state = cornered(channel).reduce((a, b) => (added(b) < added(a) ? b : a));
    worms.set(channel, { holds: [{ channel, state }], awaits: wanted(state)[0] });
    for (const next of wanted(state)) needed.add(next);
  }
  return [...worms.values()];
}

/** Whether a packet can get from its sender to its tail's place without the `closed` channels. */
function canApproach(packets: Packets, tail: Holding, closed: ReadonlySet<number>): boolean {
  const reached = new Set(packets.statesBehind(tail));
  for (const state of reached) {
    if (packets.isNew(state)) return true;
    for (const earlier of packets.statesBefore(state, (c) => !closed.has(c))) reached.add(earlier);
  }
  return false;
}

/** Whether the packets can take their places in some order, none passing through an earlier one. */
export function canForm(packets: Packets, knot: Knot): boolean {
  const placed = new Set(knot);
  const closed = new Set(knot.flatMap(({ holds }) => holds.map(({ channel }) => channel)));
  for (let before = Number.POSITIVE_INFINITY; placed.size < before; ) {
    before = placed.size;
    for (const worm of placed) {
      if (!canApproach(packets, worm.holds[0], closed)) continue;
      placed.delete(worm);
      for (const { channel } of worm.holds) closed.delete(channel);
    }
  }
  return placed.size === 0;
}

/** One cycle of the knot, channel by channel, starting with a packet's tail where it can. */
export function cycleOf(knot: Knot): { holding: Holding; worm: number }[] {
  const places = new Map<number, { holding: Holding; worm: number; next: number }>();
  knot.forEach(({ holds, awaits }, worm) => {
    holds.forEach((holding, index) => {
      places.set(holding.channel, { holding, worm, next: holds[index + 1]?.channel ?? awaits });
    });
  });
  const cycle = shortCycle(places.keys(), (channel) => [places.get(channel)?.next ?? channel]);
  return (cycle ?? []).flatMap((channel) => places.get(channel) ?? []);
}
