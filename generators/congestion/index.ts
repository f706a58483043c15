// All that one router senses of congestion, from docs/congestion.md.
import type { Site } from '../routers/site.ts';
import type { Fields } from '../routing/features.ts';
import { avoidFlags, dyad, FlagSource } from './flags.ts';
import { Learner } from './learner.ts';
import { LEVELS } from './levels.ts';
import type { Listener } from './listener.ts';
import { neighboursOnPath } from './nop.ts';
import { Occupancies } from './occupancy.ts';

function listenersOf(site: Site): Listener[] {
  const { congestion, allocator } = site.router;
  if (!congestion) return [];
  const { selection, isDyad, sendsFlags, steps, learning } = congestion;
  const occupancies = new Occupancies(site);
  const flags = new FlagSource(site, occupancies);
  // DyAD comes before any selection, which chooses among what it leaves.
  return [
    occupancies,
    ...(sendsFlags ? [flags] : []),
    ...(isDyad ? [dyad(site)] : []),
    ...(selection === 'congestion-flag' ? [avoidFlags(site)] : []),
    ...(steps ? [neighboursOnPath(site, steps)] : []),
    ...(learning ? [new Learner(site, learning, occupancies)] : []),
    ...(allocator.outputArbiter ? [LEVELS[allocator.outputArbiter](site, flags)] : []),
  ];
}

function merged(parts: readonly (Fields | undefined)[]): Fields {
  return Object.assign({}, ...parts);
}

/** They act as one. In a router that senses nothing, this adds no logic. */
export function listen(site: Site): Required<Listener> {
  const listeners = listenersOf(site);
  return {
    note(flit) {
      const notes = listeners.map((listener) => listener.note?.(flit));
      return {
        front: merged(notes.map((note) => note?.front)),
        leaving: merged(notes.map((note) => note?.leaving)),
      };
    },
    advise: (head, choice) =>
      listeners.reduce((left, listener) => listener.advise?.(head, left) ?? left, choice),
    levels: listeners.flatMap(({ levels = [] }) => levels),
    speak(activity) {
      const speakers = listeners.map((listener) => listener.speak?.(activity));
      return (port) => merged(speakers.map((wiresAt) => wiresAt?.(port)));
    },
  };
}
