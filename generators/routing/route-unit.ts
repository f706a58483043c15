// A routing function as logic: compiled from the function, or built by hand and checked against it.
import { hasBit, indices, lowBits } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';
import type { Decision } from '../../design/routing/decisions.ts';
import type { RouteCircuit, Routing } from '../../design/routing/routing.ts';
import type { Topology, TopologyPort } from '../../design/topologies/topology.ts';
import { constant, type Signal } from '../../hdl/index.ts';
import { followRoute, lookUpRoute } from './carried.ts';
import { compile, type Offer, type Output, type Task } from './compile.ts';
import type { Sensors } from './features.ts';
import { extendedLbdrWants, lbdrWants } from './lbdr.ts';

type Ports = readonly (TopologyPort & Output)[];

interface Circuit {
  offers(sensors: Sensors, task: Task, routing: Routing, ports: Ports): Offer[];
  /** A new packet's state, where that depends on its source and destination. */
  start?: typeof lookUpRoute;
}

function withPorts(wants: typeof lbdrWants): Circuit {
  return {
    offers: (sensors, task, _routing, ports) =>
      compile(sensors, { ...task, wanted: (port) => wants(sensors, ports, port) }),
  };
}

const CIRCUITS: Record<RouteCircuit, Circuit> = {
  compiled: { offers: compile },
  carried: {
    offers: ({ head }, task, routing) => followRoute(head, task, routing),
    start: lookUpRoute,
  },
  lbdr: withPorts(lbdrWants),
  'lbdr-e': withPorts(extendedLbdrWants),
};

/** For each output, what routing offers a head at one input of a router, or at any of several. */
export function offersAt(
  { routing, ports, vcs }: RouterSpec,
  inPort: number | readonly number[],
  sensors: Sensors,
): Offer[] {
  const inPorts = [inPort].flat();
  const askers: Task['askers'] = (port, vc) =>
    indices(vcs)
      .filter((inVc) => inPorts.some((at) => hasBit(routing.turns(at, inVc, port), vc)))
      .reduce((mask, inVc) => mask | (1 << inVc), 0);
  const cases = new Map<Decision, number>();
  for (const [decision, inVcs] of inPorts.flatMap((at) => [...routing.cases(at)])) {
    // The router never meets a head for which the function fails.
    if (decision.hops.length > 0) cases.set(decision, (cases.get(decision) ?? 0) | inVcs);
  }
  const task = { outputs: ports, stateWidth: routing.stateWidth, cases, askers };
  return CIRCUITS[routing.circuit].offers(sensors, task, routing, ports);
}

/** The same at any input, for unrestricted routing. Where the function fails, no port is wanted. */
export function offersAnywhere(routing: Routing, ports: Ports, sensors: Sensors): Offer[] {
  const cases = new Map<Decision, number>(ports.flatMap((_, port) => [...routing.cases(port)]));
  const task = { outputs: ports, stateWidth: routing.stateWidth, cases, askers: () => lowBits(32) };
  return CIRCUITS[routing.circuit].offers(sensors, task, routing, ports);
}

/** The `state` field of a packet from one node number to another. The header must have one. */
export function initialState(
  routing: Routing,
  topology: Topology,
  source: Signal,
  destination: Signal,
): Signal {
  const { start } = CIRCUITS[routing.circuit];
  return (
    start?.(routing, topology, source, destination) ??
    constant(routing.initialState(0, 0), routing.stateWidth)
  );
}
