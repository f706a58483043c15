// Everywhere that packets can get to, found by following the routing from every endpoint.
// A state is a head at a router; a step is a link, with a set of its VCs, to another state.
// Heads that the algorithm cannot tell apart share a state, so VCs that are alike cost nothing.
import { InputError } from '../design/errors.ts';
import { lowestBit } from '../design/numbers.ts';
import { routingFault } from '../design/routing/bind.ts';
import type { FeatureKind } from '../design/routing/features.ts';
import { laneOf } from '../design/routing/in-order.ts';
import type { Arrival, Hop, Routing } from '../design/routing/routing.ts';
import { liveNodes } from '../design/topologies/graph.ts';
import { Channels, NONE, type RoutedTopology } from './channels.ts';
import { columns, enlarge } from './columns.ts';

const STATE_COLUMNS = [
  'router',
  'destination',
  'inPort',
  'inVc',
  'header',
  /** Its steps are the rows from `firstStep` up to `endStep`. */
  'firstStep',
  'endStep',
  /** The previous state that differs only in its header. */
  'sibling',
] as const;
const STEP_COLUMNS = ['from', 'to', 'link', 'vcs', 'waited'] as const;
const ENTRY_COLUMNS = ['source', 'state'] as const;

/** A head that the routing cannot send on. */
export interface DeadEnd {
  readonly state: number;
  readonly router: number;
  readonly message: string;
}

/** Whether the routing may ask this of a head. One with no recorded decisions may ask anything. */
function reads(routing: Routing, ports: number, kind: FeatureKind): boolean {
  let known = false;
  for (let port = 0; port < ports; port++) {
    for (const { answers } of routing.cases(port).keys()) {
      for (const feature of answers.keys()) if (feature.kind === kind) return true;
      known = true;
    }
  }
  return !known;
}

export class RouteGraph {
  readonly channels: Channels;
  readonly states = columns(STATE_COLUMNS);
  readonly steps = columns(STEP_COLUMNS);
  /** The states of new packets, with the rows of one source together. */
  readonly entries = columns(ENTRY_COLUMNS);
  readonly deadEnds: DeadEnd[] = [];
  /** The states that go into a dead link. Like those that are delivered, they have no steps. */
  readonly drained: number[] = [];
  readonly nodes: readonly number[];
  /** Frames for a node that is dead by a fault input travel too, and can be part of a deadlock. */
  readonly destinations: readonly number[];

  readonly #network: RoutedTopology;
  /** By router and port. */
  readonly #deadPorts: ReadonlySet<number>;
  readonly #portsApart: number;
  readonly #vcsApart: number;
  /** By router, input port and VC: the latest state of the destination in hand. */
  readonly #latest: Int32Array;
  readonly #arrival = { router: 0, inPort: 0, inVc: 0, destination: 0, state: 0 };

  constructor(network: RoutedTopology) {
    const { topology, router } = network;
    const ports = topology.ports.length;
    this.#network = network;
    this.channels = new Channels(network);
    this.nodes = liveNodes(topology);
    const hasFaultInputs = router.routing.control.kind === 'faults';
    this.destinations = hasFaultInputs ? [...topology.nodes.keys()] : this.nodes;
    this.#deadPorts = new Set(
      topology.deadLinks?.map(({ from }) => from.router * ports + from.port),
    );
    this.#portsApart = reads(router.routing, ports, 'inPort') ? ports : 1;
    this.#vcsApart = reads(router.routing, ports, 'inVc') ? router.vcs : 1;
    this.#latest = new Int32Array(topology.routers * this.#portsApart * this.#vcsApart);
  }

  /** Forgets the destinations that were added, and keeps the memory. */
  clear(): this {
    this.states.length = 0;
    this.steps.length = 0;
    this.entries.length = 0;
    this.deadEnds.length = 0;
    this.drained.length = 0;
    return this;
  }

  /** Adds the states of all packets for one node. */
  add(destination: number): this {
    const first = this.states.length;
    this.#latest.fill(NONE);
    this.#arrival.destination = destination;
    this.#inject(destination);
    for (let state = first; state < this.states.length; state++) this.#expand(state);
    return this;
  }

  #inject(destination: number): void {
    const { topology, router: spec } = this.#network;
    const { entries } = this;
    const inOrder = spec.ordering === 'in-order';
    const firstVc = inOrder ? laneOf(destination, topology.address, spec.vcs) : 0;
    const endVc = inOrder ? firstVc + 1 : this.#vcsApart;
    const { admits } = spec.routing;
    for (const source of this.nodes) {
      if (admits && !admits(source, destination)) continue;
      const { router, port } = topology.nodes[source];
      const header = spec.routing.initialState(source, destination);
      for (let vc = firstVc; vc < endVc; vc++) {
        if (entries.length === entries.state.length) enlarge(entries, ENTRY_COLUMNS);
        entries.source[entries.length] = source;
        entries.state[entries.length++] = this.#stateOf(router, port, vc, header);
      }
    }
  }

  #stateOf(router: number, inPort: number, inVc: number, header: number): number {
    const { states } = this;
    const input = router * this.#portsApart + (this.#portsApart > 1 ? inPort : 0);
    const slot = input * this.#vcsApart + (this.#vcsApart > 1 ? inVc : 0);
    for (let known = this.#latest[slot]; known !== NONE; known = states.sibling[known]) {
      if (states.header[known] === header) return known;
    }
    if (states.length === states.router.length) enlarge(states, STATE_COLUMNS);
    const state = states.length++;
    states.router[state] = router;
    states.destination[state] = this.#arrival.destination;
    states.inPort[state] = inPort;
    states.inVc[state] = inVc;
    states.header[state] = header;
    states.sibling[state] = this.#latest[slot];
    this.#latest[slot] = state;
    return state;
  }

  #expand(state: number): void {
    const { states, steps } = this;
    const arrival = this.#arrival;
    arrival.router = states.router[state];
    arrival.inPort = states.inPort[state];
    arrival.inVc = states.inVc[state];
    arrival.state = states.header[state];
    states.firstStep[state] = steps.length;
    try {
      for (const hop of this.#network.router.routing.route(arrival)) this.#take(state, hop);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.deadEnds.push({ state, router: arrival.router, message: error.message });
    }
    states.endStep[state] = steps.length;
  }

  #take(from: number, hop: Hop): void {
    const { channels, steps } = this;
    const link = channels.linkAt(this.#arrival.router, hop.port);
    if (link === NONE) {
      const isDead = this.#deadPorts.has(this.#arrival.router * channels.ports + hop.port);
      if (isDead) this.drained.push(from);
      else this.#deliver(this.#arrival, hop.port);
      return;
    }
    const router = channels.toRouter[link];
    const inPort = channels.toPort[link];
    for (let rest = hop.vcs; rest !== 0; ) {
      const vcs = this.#vcsApart > 1 ? rest & -rest : rest;
      rest ^= vcs;
      if (steps.length === steps.to.length) enlarge(steps, STEP_COLUMNS);
      const step = steps.length++;
      steps.from[step] = from;
      steps.to[step] = this.#stateOf(router, inPort, lowestBit(vcs), hop.state);
      steps.link[step] = link;
      steps.vcs[step] = vcs;
      steps.waited[step] = hop.wait ? 1 : 0;
    }
  }

  #deliver(arrival: Arrival, port: number): void {
    const { topology, router } = this.#network;
    const exit = topology.nodes[arrival.destination];
    if (exit.router === arrival.router && exit.port === port) return;
    const problem = `port ${topology.ports[port].name} leads to no link, nor to that node`;
    throw routingFault(router.routing.name, arrival, problem);
  }
}
