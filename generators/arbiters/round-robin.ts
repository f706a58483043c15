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
  type Register,
  register,
  type Signal,
  slice,
  when,
  zeros,
} from '../../hdl/index.ts';
import { groupsOf } from '../parts/prefix.ts';
import type { ArbiterPins } from './pins.ts';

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

/** For each bit but the lowest, whether a bit below it is set. */
function anyBelow(signal: Signal): Signal {
  return concat(indices(signal.width - 1).map((top) => anyBit(slice(signal, 0, top + 1))));
}

function node(name: string, members: Requests, advance: Signal): Node {
  const { width } = members.any;
  if (width === 1) return { ...members, answer: (verdict) => verdict };

  const state: Register = register(`${name}_after`, width - 1, {
    reset: 0,
    note: 'members 1 and up: is above the last winner',
  });
  const after = concat([LOW, state]);
  const atOrAfter = concat([state, HIGH]);
  const early = named(`${name}_early`, or(and(after, members.any), and(atOrAfter, members.later)));
  const any = named(`${name}_any`, anyBit(members.any));
  const later = named(`${name}_later`, anyBit(early));

  const answer = ({ grant, onPath }: Verdicts): Verdicts => {
    const next = named(
      `${name}_next`,
      mux(and(onPath, later), anyBelow(early), anyBelow(members.any)),
    );
    state.next(next, and(advance, any));
    const pick = and(not(concat([LOW, next])), concat([next, bit(members.any, width - 1)]));
    return { grant: when(grant, pick), onPath: when(onPath, and(atOrAfter, not(after))) };
  };
  return { any, later, answer };
}

function verdicts(members: Requests, advance: Signal, level: number): Verdicts {
  if (members.any.width === 1) return { grant: HIGH, onPath: HIGH };
  const laters = groupsOf(members.later, MEMBERS);
  const nodes = groupsOf(members.any, MEMBERS).map((any, i) =>
    node(`level${level}_node${i}`, { any, later: laters[i] }, advance),
  );
  const any = concat(nodes.map((each) => each.any));
  const later = concat(nodes.map((each) => each.later));
  const above = verdicts({ any, later }, advance, level + 1);
  const [grants, onPaths] = [bits(above.grant), bits(above.onPath)];
  const answers = nodes.map((each, i) => each.answer({ grant: grants[i], onPath: onPaths[i] }));
  return {
    grant: named(`level${level}_grant`, concat(answers.map((each) => each.grant))),
    onPath: named(`level${level}_on_path`, concat(answers.map((each) => each.onPath))),
  };
}

export function roundRobin({ request, advance }: ArbiterPins): Signal {
  return verdicts({ any: request, later: zeros(request.width) }, advance, 0).grant;
}
