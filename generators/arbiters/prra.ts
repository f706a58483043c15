// Zheng and Yang, "Algorithm-Hardware Codesign of Fast Parallel Round-Robin Arbiters".
// PRRA and IPRRA are the two ends of its grouped design, whose grants descend in bands of levels.
import { log2Ceiling } from '../../design/numbers.ts';
import {
  and,
  bit,
  concat,
  HIGH,
  named,
  not,
  or,
  register,
  rotateUp,
  type Signal,
} from '../../hdl/index.ts';
import { type ArbiterPins, isServed } from './pins.ts';

interface Subtree {
  /** The inputs below it, as in `4_7`. */
  readonly span: string;
  /** The paper's S1. */
  readonly hasHead: Signal;
  /** The paper's S0: a request at or after the head, or any request if the head is elsewhere. */
  readonly hasRequest: Signal;
  /** The two halves, each with this node's own decision for it. A leaf has none. */
  readonly branches: readonly Branch[];
}

interface Branch {
  readonly subtree: Subtree;
  readonly grant: Signal;
}

function join(span: string, left: Subtree, right: Subtree): Subtree {
  const { hasHead: l1, hasRequest: l0 } = left;
  const { hasHead: r1, hasRequest: r0 } = right;
  const hasHead = named(`has_head_${span}`, or(l1, r1));
  const hasRequest = named(`has_request_${span}`, or(r0, and(l0, not(r1))));
  // The paper's Eq. (8). Its Eq. (6) lacks a bar, which first shows at eight inputs.
  const goLeft = or(and(l0, not(r0)), and(l0, not(r1)), and(l1, not(r0)));
  const goRight = or(and(not(l1), not(l0)), and(not(l0), r0), and(r1, r0));
  const branches = [
    { subtree: left, grant: named(`go_left_${span}`, goLeft) },
    { subtree: right, grant: named(`go_right_${span}`, goRight) },
  ];
  return { span, hasHead, hasRequest, branches };
}

/** The tree of the next power of two, less the nodes that have nothing on their right. */
function treeOver(head: Signal, request: Signal, first: number, count: number): Subtree {
  if (count === 1) {
    const [hasHead, hasRequest] = [bit(head, first), bit(request, first)];
    return { span: `${first}`, hasHead, hasRequest, branches: [] };
  }
  const half = 2 ** (log2Ceiling(count) - 1);
  const left = treeOver(head, request, first, half);
  const right = treeOver(head, request, first + half, count - half);
  return join(`${first}_${first + count - 1}`, left, right);
}

/** ANDs a grant from above into each branch, one gate apiece. */
function under(grant: Signal, prefix: string, branches: readonly Branch[]): readonly Branch[] {
  if (grant === HIGH) return branches;
  return branches.map(({ subtree, grant: own }) => {
    return { subtree, grant: named(`${prefix}_${subtree.span}`, and(grant, own)) };
  });
}

/** An IPRRA tree of `levels` levels: no node waits for its parent, and the top one's AND is last. */
function block(top: Subtree, levels: number): readonly Branch[] {
  return top.branches.flatMap((branch) => {
    const { subtree, grant } = branch;
    if (levels === 1 || subtree.branches.length === 0) return [branch];
    return under(grant, `in_${top.span}_pick`, block(subtree, levels - 1));
  });
}

function leafGrants({ subtree, grant }: Branch, levels: number): Signal[] {
  if (subtree.branches.length === 0) return [grant];
  const outputs = under(grant, 'pick', block(subtree, levels));
  return outputs.flatMap((branch) => leafGrants(branch, levels));
}

/** The arbiter whose blocks each span `groupSize` inputs, a power of two. */
export function groupedIprra(pins: ArbiterPins, groupSize: number): Signal {
  const { request } = pins;
  const head = register('head', request.width, {
    reset: 0,
    note: 'one-hot, and goes first; with none, input 0 does',
  });
  const root = { subtree: treeOver(head, request, 0, request.width), grant: HIGH };
  const picked = named('picked', concat(leafGrants(root, log2Ceiling(groupSize))));
  const grant = named('grant', and(picked, request), 'An idle tree still picks a leaf.');
  head.next(rotateUp(grant), isServed(pins));
  return grant;
}

export function prra(pins: ArbiterPins): Signal {
  return groupedIprra(pins, 2);
}

export function iprra(pins: ArbiterPins): Signal {
  return groupedIprra(pins, 2 ** log2Ceiling(pins.request.width));
}
