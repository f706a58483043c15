// Checks what an algorithm returned, and turns it into hops.
import { lowBits } from '../numbers.ts';
import { counted, shown } from '../text.ts';
import type { Candidate, Head } from './algorithm.ts';
import { portNumber } from './head.ts';
import { type Hop, RANKS } from './routing.ts';
import type { Situation } from './situation.ts';

const KEYS = ['port', 'vcs', 'rank', 'wait', 'state'];

function below(what: string, value: number, limit: number): number {
  if (Number.isInteger(value) && value >= 0 && value < limit) return value;
  throw new Error(`it gives the ${what} ${shown(value)}; expected 0 to ${limit - 1}`);
}

function vcMask(vcs: readonly number[] | undefined, count: number): number {
  if (vcs === undefined) return lowBits(count);
  if (!Array.isArray(vcs)) throw new Error(`it gives vcs ${shown(vcs)}; expected a list, as [0]`);
  return vcs.reduce((mask, vc) => mask | (1 << below('VC', vc, count)), 0);
}

/** The state is read only where there is one, so that the logic does not depend on it. */
export function keptState(situation: Situation, head: Head): number {
  return situation.state.size > 1 ? head.state : 0;
}

function toHop(situation: Situation, head: Head, candidate: Candidate): Hop {
  if (typeof candidate !== 'object' || candidate === null) {
    throw new Error(`it gives the candidate ${shown(candidate)}; expected one like { port: 1 }`);
  }
  const unknown = Object.keys(candidate).find((key) => !KEYS.includes(key));
  if (unknown) throw new Error(`a candidate has ${shown(unknown)}; expected ${KEYS.join(', ')}`);
  const port = portNumber(situation.topology, candidate.port);
  const { name, role } = situation.topology.ports[port];
  if (role !== 'link') throw new Error(`it takes the endpoint port ${name} before it has arrived`);
  return {
    port,
    vcs: vcMask(candidate.vcs, situation.vcs),
    rank: below('rank', candidate.rank ?? 0, RANKS),
    wait: candidate.wait ?? true,
    state: below('state', candidate.state ?? keptState(situation, head), situation.state.size),
  };
}

export function toHops(situation: Situation, head: Head, candidates: readonly Candidate[]): Hop[] {
  if (!Array.isArray(candidates)) {
    throw new Error(`it returns ${shown(candidates)}; expected a list of candidates`);
  }
  const hops = candidates.map((one) => toHop(situation, head, one)).filter(({ vcs }) => vcs !== 0);
  if (hops.length === 0) throw new Error(`it offers no way on with ${counted(head.vcs, 'VC')}`);
  const taken: number[] = [];
  for (const { port, vcs } of hops) {
    if (taken[port] & vcs) {
      throw new Error(`it offers a VC of port ${situation.topology.ports[port].name} twice`);
    }
    taken[port] |= vcs;
  }
  return hops.sort((a, b) => a.rank - b.rank || a.port - b.port);
}
