// Exact round robin as a tree whose nodes each remember which member held the last winner.
// Only the nodes on that winner's path need to be right. So a node updates from its own requests
// as if it had won, and no signal has to come back down from the root before the clock edge.
import { indices } from '../../design/numbers.ts';
import {
  and,
  anyBit,
  bit,
  bits,
  concat,
  HIGH,
  LOW,
  mux,
  named,
  not,
  or,
  register,
  type Signal,
  slice,
  when,
  zeros,
} from '../../hdl/index.ts';
import { groupsOf } from '../parts/prefix.ts';
import type { ArbiterPins } from './pins.ts';
import { roundRobinOfFour } from './round-robin-four.ts';

const MEMBERS = 4;

/** What each member of a level tells its node. */
interface Requests {
  readonly any: Signal;
  /** A request after the last winner, supposing that the winner was in this member. */
  readonly later: Signal;
}

/** What each member of a level is told. */
interface Verdicts {
  readonly grant: Signal;
  /** The last winner was in this member. It depends on state alone. */
  readonly onPath: Signal;
}

interface Node extends Requests {
  answer(verdict: Verdicts): Verdicts;
}

/** For each gap between two bits, whether a bit below it is set. */
function anyBelow(signal: Signal): Signal {
  return concat(indices(signal.width - 1).map((top) => anyBit(slice(signal, 0, top + 1))));
}

/** For each gap between two bits, whether a bit above it is set. */
function anyAbove(signal: Signal): Signal {
  const above = (index: number): Signal => slice(signal, index + 1, signal.width - index - 1);
  return concat(indices(signal.width - 1).map((index) => anyBit(above(index))));
}

/** What a node knows: which members ask, and which of those come before the order wraps. */
interface Contest {
  readonly any: Signal;
  readonly early: Signal;
  readonly later: Signal;
  readonly onPath: Signal;
}

/** For each gap between two members, whether the winner is below it. */
type Search = (contest: Contest) => Signal;

const selectPrefix: Search = ({ any, early, later, onPath }) =>
  mux(and(onPath, later), anyBelow(early), anyBelow(any));

const vetoPrefix: Search = ({ any, early, onPath }) =>
  and(anyBelow(any), not(when(onPath, and(anyAbove(early), not(anyBelow(early))))));

/** The two searches are equal. Up to this size the second maps smaller, and beyond it the first. */
const VETO_LIMIT = 16;

interface Tree {
  readonly advance: Signal;
  readonly search: Search;
}

function node(name: string, members: Requests, { advance, search }: Tree): Node {
  const { width } = members.any;
  if (width === 1) return { ...members, answer: (verdict) => verdict };

  const state = register(`${name}_after`, width - 1, {
    reset: 0,
    note: 'which of members 1 and up lie above the last winner',
  });
  const after = concat([LOW, state]);
  const atOrAfter = concat([state, HIGH]);
  const early = named(`${name}_early`, or(and(after, members.any), and(atOrAfter, members.later)));
  const any = named(`${name}_any`, anyBit(members.any));
  const later = named(`${name}_later`, anyBit(early));

  const answer = ({ grant, onPath }: Verdicts): Verdicts => {
    const next = named(`${name}_next`, search({ any: members.any, early, later, onPath }));
    state.next(next, and(advance, any));
    const pick = and(not(concat([LOW, next])), concat([next, bit(members.any, width - 1)]));
    return { grant: when(grant, pick), onPath: when(onPath, and(atOrAfter, not(after))) };
  };
  return { any, later, answer };
}

function verdicts(members: Requests, tree: Tree, level: number): Verdicts {
  if (members.any.width === 1) return { grant: HIGH, onPath: HIGH };
  const laters = groupsOf(members.later, MEMBERS);
  const nodes = groupsOf(members.any, MEMBERS).map((any, i) =>
    node(`level${level}_node${i}`, { any, later: laters[i] }, tree),
  );
  const any = concat(nodes.map((each) => each.any));
  const later = concat(nodes.map((each) => each.later));
  const above = verdicts({ any, later }, tree, level + 1);
  const [grants, onPaths] = [bits(above.grant), bits(above.onPath)];
  const answers = nodes.map((each, i) => each.answer({ grant: grants[i], onPath: onPaths[i] }));
  return {
    grant: named(`level${level}_grant`, concat(answers.map((each) => each.grant))),
    onPath: named(`level${level}_on_path`, concat(answers.map((each) => each.onPath))),
  };
}

export function roundRobin({ request, advance }: ArbiterPins): Signal {
  if (request.width === 4) return roundRobinOfFour({ request, advance });
  const search = request.width <= VETO_LIMIT ? vetoPrefix : selectPrefix;
  return verdicts({ any: request, later: zeros(request.width) }, { advance, search }, 0).grant;
}
