// Packets stay in order if each flow has one path and one VC on every link of it.
import { setBits, sum } from '../numbers.ts';
import { type Digit, toDigits } from '../topologies/topology.ts';

/** The VC on which an in-order flow starts. Summing the digits spreads flows on every link. */
export function laneOf(destination: number, address: readonly Digit[], vcs: number): number {
  return sum(toDigits(destination, address)) % vcs;
}

/** Narrows a choice of VCs to the one that the input VC decides: itself, if all are allowed. */
export function keepLane(vcs: number, inVc: number): number {
  const allowed = setBits(vcs);
  return allowed.length === 0 ? 0 : 1 << allowed[inVc % allowed.length];
}
