import type { Topology } from '../../design/topologies/topology.ts';
import {
  and,
  anyBit,
  concat,
  equal,
  lessThan,
  named,
  not,
  or,
  type Signal,
} from '../../hdl/index.ts';
import { decode } from '../parts/one-hot.ts';

interface Run {
  readonly first: number;
  last: number;
}

function runsOf(rising: readonly number[]): Run[] {
  const runs: Run[] = [];
  for (const value of rising) {
    const run = runs.at(-1);
    if (run?.last === value - 1) run.last = value;
    else runs.push({ first: value, last: value });
  }
  return runs;
}

/** Whether a node of this number is built. */
export function isLiveNode({ nodes, deadNodes }: Topology, node: Signal): Signal {
  const within = ({ first, last }: Run): Signal =>
    first === last ? equal(node, first) : and(not(lessThan(node, first)), lessThan(node, last + 1));
  return and(lessThan(node, nodes.length), not(or(...runsOf(deadNodes).map(within))));
}

/** Whether `admitted`, which has a bit for each node, has this one's set. */
export function isAdmitted(admitted: Signal, node: Signal): Signal {
  return named('is_admitted', anyBit(and(admitted, concat(decode(node, admitted.width)))));
}
