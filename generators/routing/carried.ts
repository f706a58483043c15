// Routes that packets carry: following one, and looking one up at the source.
import { hasBit, indexWidth, indices, lowBits, setBits } from '../../design/numbers.ts';
import { RANKS, type Routing } from '../../design/routing/routing.ts';
import { liveNodes } from '../../design/topologies/graph.ts';
import type { Topology } from '../../design/topologies/topology.ts';
import {
  concat,
  HIGH,
  lessThan,
  not,
  or,
  resize,
  type Signal,
  shiftDown,
  zeros,
} from '../../hdl/index.ts';
import { decode } from '../parts/one-hot.ts';
import type { Offer, Task } from './compile.ts';
import { type HeadWires, numberSensor } from './features.ts';
import { TruthTable } from './truth-table.ts';

export function followRoute({ fields, inVc }: HeadWires, task: Task, routing: Routing): Offer[] {
  const last = task.outputs.length - 1;
  const width = indexWidth(last + 1);
  const next = resize(fields.state, width);
  const wanted = [...decode(next, last), not(lessThan(next, last))];
  const rest = { rank: zeros(indexWidth(RANKS)), state: shiftDown(fields.state, width) };
  return task.outputs.map(({ outputVcs }, port) => ({
    wanted: wanted[port],
    vcs: indices(outputVcs).map((vc) => {
      const takes = (from: number): boolean => hasBit(routing.turns(0, from, port), vc);
      const askers = setBits(task.askers(port, vc) & lowBits(inVc.length));
      const allowed = askers.every(takes) ? HIGH : or(...inVc.filter((_, from) => takes(from)));
      return { ...rest, allowed };
    }),
  }));
}

/** The route from `source` to `destination`, which are node numbers. */
export function lookUpRoute(
  routing: Routing,
  topology: Topology,
  source: Signal,
  destination: Signal,
): Signal {
  const [from, to] = [source, destination].map(numberSensor);
  const table = new TruthTable([...from.variables, ...to.variables]);
  const nodes = liveNodes(topology);
  const rows = nodes.flatMap((sender) =>
    nodes.map((receiver) => ({
      cube: Int32Array.from(
        [...from.valuesFor(sender), ...to.valuesFor(receiver)],
        (value) => 1 << value,
      ),
      route: routing.initialState(sender, receiver),
    })),
  );
  const digit = (place: number): Signal => {
    const [on, off] = [true, false].map((isSet) =>
      rows.filter(({ route }) => hasBit(route, place) === isSet).map(({ cube }) => cube),
    );
    return table.signal(`route${place}`, on, off);
  };
  return concat(indices(routing.stateWidth).map(digit));
}
