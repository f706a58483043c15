// An algorithm, a topology and a VC count become a `Routing`.

import { InputError } from '../errors.ts';
import { hasBit, hasSeveralBits, indices, lowestBit } from '../numbers.ts';
import type { OptionReader } from '../options/reader.ts';
import type { Topology } from '../topologies/topology.ts';
import type { ConfigField, RoutingAlgorithm } from './algorithm.ts';
import { keptState, toHops } from './candidates.ts';
import type { Control } from './control.ts';
import { type Decision, DecisionTree, readerOf } from './decisions.ts';
import type { Feature } from './features.ts';
import { HeadView, type Read } from './head.ts';
import { keepLane } from './in-order.ts';
import { Reach } from './reach.ts';
import type { Arrival, Cases, Hop, RouteCircuit, Routing, RoutingPlan } from './routing.ts';
import { Situation } from './situation.ts';

/** What only nocgen's own algorithms may ask for. */
export interface BuiltInAlgorithm extends RoutingAlgorithm {
  readonly circuit?: RouteCircuit;
  readonly control?: Control;
  readonly isDyad?: boolean;
  /** The flows that it has routes for, if not all. Endpoints refuse the others. */
  readonly admits?: Routing['admits'];
  readonly foldsClasses?: RoutingPlan['foldsClasses'];
}

/** The `routing` block is not `inNetwork`: nothing there loads or moves its configuration. */
export type MakeAlgorithm = (
  topology: Topology,
  options: OptionReader,
  inNetwork: boolean,
) => BuiltInAlgorithm;

/** An error about one head, for whoever wrote the algorithm. */
export function routingFault(name: string, arrival: Arrival, problem: string): InputError {
  const where = `at router ${arrival.router} for destination ${arrival.destination}`;
  return new InputError(`routing ${name} fails ${where}: ${problem.replace(/\.$/, '')}.`);
}

/** A head goes into a dead link, to be drained there, only if it has no other way. */
function avoidingDeadLinks(head: HeadView, hops: Hop[]): Hop[] {
  if (hops.every(({ port }) => port === hops[0].port)) return hops;
  const live = hops.filter(({ port }) => head.hasLink(port));
  return live.length > 0 ? live : hops.slice(0, 1);
}

function decide(
  algorithm: BuiltInAlgorithm,
  situation: Situation,
  read: Read,
  inOrder: boolean,
): Hop[] {
  const head = new HeadView(situation, read);
  const port = head.exit;
  if (port !== undefined) {
    return [{ port, vcs: 1, rank: 0, wait: true, state: keptState(situation, head) }];
  }
  const offered = toHops(situation, head, algorithm.route(head));
  const isUnaware = situation.topology.deadLinks && algorithm.control?.kind !== 'faults';
  const hops = isUnaware ? avoidingDeadLinks(head, offered) : offered;
  const narrowed = (hop: Hop): Hop =>
    hasSeveralBits(hop.vcs) ? { ...hop, vcs: keepLane(hop.vcs, head.inVc) } : hop;
  return inOrder ? hops.map(narrowed) : hops;
}

function decisionsOf(cases: readonly Cases[]): Decision[] {
  return [...new Set(cases.flatMap((met) => [...met.keys()]))];
}

/** By input port, input VC and output port: the output VCs that some decision gives. */
function turnsOf(cases: readonly Cases[], vcs: number): Int32Array[][] {
  return cases.map((met) => {
    const turns = indices(vcs).map(() => new Int32Array(cases.length));
    for (const [{ hops }, inVcs] of met) {
      for (const [inVc, exits] of turns.entries()) {
        if (hasBit(inVcs, inVc)) for (const hop of hops) exits[hop.port] |= hop.vcs;
      }
    }
    return turns;
  });
}

function bind(
  algorithm: BuiltInAlgorithm,
  topology: Topology,
  vcs: number,
  inOrder: boolean,
): Routing {
  const { name, config = [], control = { kind: 'constant' }, initialState = 0 } = algorithm;
  const situation = new Situation(topology, algorithm, vcs);
  const tree = new DecisionTree((read) => decide(algorithm, situation, read, inOrder));
  const varies = control.kind !== 'constant';
  const isConstant = (field: string): boolean =>
    !varies || config.every((own) => own.name !== field);
  const reachable = new Reach(situation, tree, isConstant).fromEndpoints(initialState);
  const turns = turnsOf(reachable, vcs);
  const decisions = decisionsOf(reachable);

  // A link is a pin of the router only if the algorithm asks about it.
  const compiling = (cases: readonly Cases[]): Pick<Routing, 'cases' | 'config'> => {
    const met = decisionsOf(cases);
    const isAsked = ({ name: field }: ConfigField): boolean =>
      met.some(({ answers }) => answers.has(situation.config.get(field) as Feature));
    const links = situation.fields.slice(config.length).filter(isAsked);
    return { cases: (inPort) => cases[inPort], config: [...config, ...links] };
  };

  const usable = situation.linkedPorts.slice();
  const endpointPorts = topology.ports.map(({ role }, port) => (role === 'link' ? 0 : 1 << port));
  for (const router of usable.keys()) usable[router] |= endpointPorts.reduce((a, b) => a | b, 0);
  for (const { from } of topology.deadLinks ?? []) usable[from.router] |= 1 << from.port;
  const problemWith = ({ fault, ports }: Decision, router: number): string =>
    fault ?? `no link leaves by port ${topology.ports[lowestBit(ports & ~usable[router])].name}`;
  const route = (arrival: Arrival): readonly Hop[] => {
    const decision = tree.decisionFor(arrival);
    const { ports, hops } = decision;
    if (ports !== 0 && (ports & ~usable[arrival.router]) === 0) return hops;
    throw routingFault(name, arrival, problemWith(decision, arrival.router));
  };

  const { admits } = algorithm;
  const routing: Routing = {
    name,
    minVcs: algorithm.minVcs ?? 1,
    stateWidth: algorithm.stateBits ?? 0,
    drainVcs: algorithm.drainVcs ?? false,
    // Fields are loaded only into an empty network, so no packet passes another for that.
    adaptive:
      (varies && control.kind !== 'loaded') || decisions.some(({ hops }) => hops.length > 1),
    choosesPorts: decisions.some(({ ports }) => hasSeveralBits(ports)),
    isDyad: algorithm.isDyad,
    control,
    circuit: algorithm.circuit ?? 'compiled',
    admits: admits && ((from, to) => from === to || admits(from, to)),
    initialState: () => initialState,
    route,
    evaluate: (arrival) => tree.run(readerOf(arrival)).hops,
    turns: (inPort, inVc, outPort) => turns[inPort][inVc][outPort],
    ...compiling(reachable),
    unrestricted: () => ({
      ...routing,
      ...compiling(new Reach(situation, tree, () => false).fromAnywhere()),
    }),
  };
  return routing;
}

export function planOf(algorithm: BuiltInAlgorithm, topology: Topology): RoutingPlan {
  return {
    name: algorithm.name,
    minVcs: algorithm.minVcs ?? 1,
    foldsClasses: algorithm.foldsClasses,
    bind: (vcs, inOrder) => bind(algorithm, topology, vcs, inOrder),
  };
}
