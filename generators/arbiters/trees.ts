// Trees of small arbiters. Requests are ORed upwards, and each node's grant gates those below it.
import { indices } from '../../design/numbers.ts';
import {
  and,
  anyBit,
  bit,
  concat,
  type Module,
  named,
  not,
  or,
  register,
  rotateUp,
  type Signal,
  when,
} from '../../hdl/index.ts';
import { choose, lowestSet } from '../parts/one-hot.ts';
import { groupsOf } from '../parts/prefix.ts';
import { matrix } from './matrix.ts';
import { type Arbiter, type ArbiterPins, asModule, grantFrom, isServed } from './pins.ts';

interface Tree {
  readonly node: Arbiter;
  readonly nodeIs: string;
  /** The members of a node at a level; level 0 is next to the inputs. */
  members(level: number): number;
}

function grantOf(tree: Tree, pins: ArbiterPins, level = 0): Signal {
  const { request, advance } = pins;
  const nodeOf = (members: number): Module =>
    asModule('node', `A node of ${members} members: ${tree.nodeIs}.`, members, tree.node);
  const groups = groupsOf(request, tree.members(level));
  if (groups.length === 1) return grantFrom('root', nodeOf, pins);

  const asking = named(`level${level}_req`, concat(groups.map(anyBit)));
  const chosen = named(
    `level${level}_grant`,
    grantOf(tree, { request: asking, advance }, level + 1),
  );
  const grants = groups.map((group, i) => {
    const onPath = bit(chosen, i);
    const nodePins = { request: group, advance: and(advance, onPath) };
    return when(onPath, grantFrom(`level${level}_node${i}`, nodeOf, nodePins));
  });
  return concat(grants);
}

function flagNode(pins: ArbiterPins): Signal {
  const [lower, upper] = [bit(pins.request, 0), bit(pins.request, 1)];
  const prefersUpper = register('prefers_upper', 1, { reset: 0 });
  const lowerWins = named('lower_wins', and(lower, not(and(upper, prefersUpper))));
  const upperWins = named('upper_wins', and(upper, or(not(lower), prefersUpper)));
  prefersUpper.next(lowerWins, isServed(pins));
  return concat([lowerWins, upperWins]);
}

/** A ring counter enables one of several priority encoders, each starting at its own member. */
function tokenNode(pins: ArbiterPins): Signal {
  const { request } = pins;
  const token = register('token', request.width, { reset: 1, note: 'one-hot, and goes first' });
  token.next(rotateUp(token), isServed(pins));
  const encoders = indices(request.width).map((start) => {
    const first = lowestSet(rotateUp(request, request.width - start));
    return named(`first_from${start}`, rotateUp(first, start));
  });
  return choose(token, encoders);
}

export function pingPong(pins: ArbiterPins): Signal {
  return grantOf({ node: flagNode, nodeIs: 'they take turns', members: () => 2 }, pins);
}

export function switchArbiter(pins: ArbiterPins): Signal {
  return grantOf({ node: tokenNode, nodeIs: 'a token steps round them', members: () => 4 }, pins);
}

export function treeArbiter(pins: ArbiterPins, groupSize: number): Signal {
  const members = (level: number): number => (level === 0 ? groupSize : pins.request.width);
  return grantOf({ node: matrix, nodeIs: 'a matrix arbiter', members }, pins);
}
