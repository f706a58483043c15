// Glass and Ni, "The Turn Model for Adaptive Routing": ban enough turns that no cycle can form.
import type { Candidate, Head, RoutedNetwork, RoutingAlgorithm } from '../algorithm.ts';
import { allMoves, crossesEdge, lastMove, type Move, meshMoves, reverse } from './moves.ts';

/** Whether a packet may not turn from one move into another, of a different dimension. */
export type Bans = (from: Move, to: Move) => boolean;

/** Bans every turn from the second phase back into the first. */
function twoPhases(isFirst: (move: Move) => boolean): Bans {
  return (from, to) => !isFirst(from) && isFirst(to);
}

/** Turns by their initials, such as `NW`: travelling north, then west. */
export function namedTurns({ ports }: RoutedNetwork, turns: readonly string[]): Bans {
  const initial = ({ port }: Move): string => ports[port].name[0].toUpperCase();
  return (from, to) => turns.includes(initial(from) + initial(to));
}

export function westFirst(network: RoutedNetwork): Bans {
  return namedTurns(network, ['NW', 'SW']);
}

export function northLast(network: RoutedNetwork): Bans {
  return namedTurns(network, ['NE', 'NW']);
}

export function negativeFirst(): Bans {
  return twoPhases(({ sign }) => sign < 0);
}

export function allButOneNegativeFirst({ position }: RoutedNetwork): Bans {
  return twoPhases(({ dimension, sign }) => sign < 0 && dimension < position.length - 1);
}

export function allButOnePositiveLast(): Bans {
  return twoPhases(({ dimension, sign }) => sign < 0 || dimension === 0);
}

/**
 * Offers each useful move from which every other useful move is a legal turn. The non-minimal form
 * falls back on any legal move after which one of those is left.
 */
export function turnModel(
  name: string,
  network: RoutedNetwork,
  bans: Bans,
  nonMinimal: boolean,
): RoutingAlgorithm {
  const follows = (from: Move | undefined, to: Move): boolean => {
    if (!from) return true;
    return from.dimension === to.dimension ? from.sign === to.sign : !bans(from, to);
  };
  const openings = (last: Move | undefined, useful: readonly Move[]): Move[] =>
    useful.filter((first) => follows(last, first) && useful.every((next) => follows(first, next)));

  const detours = (head: Head, last: Move | undefined, useful: readonly Move[]): Move[] =>
    allMoves(network).filter((away) => {
      if (head.sign(away.dimension) === away.sign || !follows(last, away)) return false;
      const others = useful.filter(({ dimension }) => dimension !== away.dimension);
      return openings(away, [...others, reverse(away)]).length > 0 && !crossesEdge(head, away);
    });

  return {
    name,
    route(head): Candidate[] {
      const useful = meshMoves(network, head);
      // A minimal route has looked ahead to this turn, so it need not know the input port.
      const last = nonMinimal ? lastMove(network, head) : undefined;
      const direct = openings(last, useful).map(({ port }) => ({ port }));
      if (!nonMinimal) return direct;
      return [...direct, ...detours(head, last, useful).map(({ port }) => ({ port, rank: 1 }))];
    },
  };
}
