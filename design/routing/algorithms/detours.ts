// Routing round faults in a mesh, as HiPFaR and RR do it. A packet that has two dimensions to cross
// keeps a choice for as long as it can. One that has only one steps aside, and rejoins at the end.
import type { Topology } from '../../topologies/topology.ts';
import type { Candidate, Head } from '../algorithm.ts';
import type { BuiltInAlgorithm } from '../bind.ts';
import { blockedFields, blockedName, type Path } from '../blocked.ts';
import { allMoves, type Move, meshMoves } from './moves.ts';

/** The header's state: a diagonal packet, or else one more than the dimension of a straight one. */
const DIAGONAL = 0;
const STATE_BITS = 2;

/** Of a packet's last two hops, the one in the dimension that comes first here is tried first. */
const LAST_TURN_ORDER = [1, 0, 2];

export interface DetourRules {
  readonly name: string;
  readonly minVcs: number;
  /** A router also sees the second link of a packet's last two hops. */
  readonly looksAhead: boolean;
  /** The ways in which a packet may leave its line along this dimension. */
  sidesteps(head: Head, along: number): Move[];
  /** `along` is the dimension of a straight packet. */
  vcs(head: Head, step: Move, along: number | undefined): number[];
}

type IsBlocked = (...path: Move[]) => boolean;

function isTriedBefore(one: Move, other: Move): boolean {
  return LAST_TURN_ORDER.indexOf(one.dimension) < LAST_TURN_ORDER.indexOf(other.dimension);
}

/** The open ones; or else the dead link that is to drain the packet. */
function openAmong(moves: readonly Move[], drain: Move, isBlocked: IsBlocked): Move[] {
  const open = moves.filter((step) => !isBlocked(step));
  return open.length > 0 ? open : [drain];
}

function diagonal(rules: DetourRules, head: Head, useful: Move[], isBlocked: IsBlocked): Move[] {
  if (useful.length === 1) return useful;
  if (useful.length > 2) return openAmong(useful, useful[0], isBlocked);
  const far = useful.filter(({ dimension }) => head.far(dimension));
  if (far.length === 2) return openAmong(useful, useful[0], isBlocked);
  const first = far[0] ?? useful[isTriedBefore(useful[0], useful[1]) ? 0 : 1];
  const second = useful[first === useful[0] ? 1 : 0];
  const looksAhead = rules.looksAhead && far.length === 0;
  return [isBlocked(first) || (looksAhead && isBlocked(first, second)) ? second : first];
}

function straight(
  sidesteps: () => Move[],
  along: number,
  useful: Move[],
  isBlocked: IsBlocked,
): Move[] {
  const onwards = useful.find(({ dimension }) => dimension === along);
  if (!onwards) return useful.slice(0, 1);
  const hasSteppedAside = useful.length > 1;
  if (hasSteppedAside || !isBlocked(onwards)) return [onwards];
  return openAmong(sidesteps(), onwards, isBlocked);
}

function watchedPaths(topology: Topology, looksAhead: boolean): Path[] {
  const moves = allMoves(topology);
  const turns = moves.flatMap((first) =>
    moves.filter((second) => isTriedBefore(first, second)).map(({ port }) => [first.port, port]),
  );
  return [...moves.map(({ port }) => [port]), ...(looksAhead ? turns : [])];
}

function stateOf(head: Head, useful: readonly Move[]): number {
  if (!head.injected) return head.state;
  return useful.length > 1 ? DIAGONAL : useful[0].dimension + 1;
}

export function withDetours(topology: Topology, rules: DetourRules): BuiltInAlgorithm {
  const paths = watchedPaths(topology, rules.looksAhead);
  return {
    name: rules.name,
    minVcs: rules.minVcs,
    stateBits: STATE_BITS,
    config: blockedFields(topology, paths),
    control: { kind: 'faults', paths },
    route(head): Candidate[] {
      const isBlocked: IsBlocked = (...path) => {
        const ports = path.map(({ port }) => port);
        return head.config(blockedName(topology, ports)) === 1;
      };
      const useful = meshMoves(topology, head);
      const state = stateOf(head, useful);
      const along = state === DIAGONAL ? undefined : state - 1;
      const steps =
        along === undefined
          ? diagonal(rules, head, useful, isBlocked)
          : straight(() => rules.sidesteps(head, along), along, useful, isBlocked);
      return steps.map((step) => ({ port: step.port, vcs: rules.vcs(head, step, along), state }));
    },
  };
}
