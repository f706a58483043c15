// How long one beat takes through a network or a switch that carries nothing else.
import type { ProbedNetwork } from './network/pins.ts';
import { allBits, clearBit, isSet, setBit } from './parts/bits.ts';
import type { Subject } from './subject.ts';

/** A beat that takes this many times as long as it should has been dropped. */
const PATIENCE = 8;

export interface Trip {
  readonly from: number;
  readonly to: number;
}

export interface TimedTrip extends Trip {
  readonly hops: number;
  /** From the cycle in which the beat is offered to that in which it is taken. */
  readonly cycles: number;
}

function timed(network: ProbedNetwork, { from, to }: Trip, limit: number): TimedTrip[] {
  setBit(network.in.valid, from);
  setBit(network.in.last, from);
  network.in.node[from] = to;
  const arrivals: TimedTrip[] = [];
  for (let cycles = 0; cycles < limit; cycles++) {
    if (isSet(network.out.valid, to)) {
      arrivals.push({ from, to, hops: network.probe.hops[to], cycles });
    }
    const isAccepted = isSet(network.in.ready, from);
    network.step();
    if (isAccepted) clearBit(network.in.valid, from);
  }
  return arrivals;
}

/** The trips that arrive, each made once the one before has left no trace. */
export function idleLatencies(subject: Subject, trips: readonly Trip[]): TimedTrip[] {
  const network = subject.newModel();
  network.out.ready.set(allBits(network.out.tag.length));
  return trips.flatMap((trip) => timed(network, trip, PATIENCE * subject.crossingTime(1)));
}
