// Routers, links and endpoints, wired together.
import type { NetworkDesign } from '../../design/blocks/network.ts';
import { indices } from '../../design/numbers.ts';
import type { Terminal } from '../../design/topologies/topology.ts';
import { NONE } from '../arbiters/bank.ts';
import type { Bits } from '../parts/bits.ts';
import { FlitPool } from '../parts/flits.ts';
import { Wires } from '../parts/transfers.ts';
import { type EventCounts, flitsPerRouter, type RouterBank } from '../routers/bank.ts';
import { routerBank } from '../routers/pipelines.ts';
import type { PinnedNetwork, StreamPins } from './pins.ts';
import { Receivers } from './receivers.ts';
import { Senders } from './senders.ts';

export class NetworkModel implements PinnedNetwork {
  readonly in: StreamPins;
  readonly out: StreamPins;
  readonly badDest: Bits;
  readonly #routers: RouterBank;
  readonly #senders: Senders;
  readonly #receivers: Receivers;
  /** By router port: the port that its flits go to, the one that they come from, or its endpoint. */
  readonly #downstream: Int32Array;
  readonly #upstream: Int32Array;
  readonly #endpoints: Int32Array;
  /** By router port: the flits that have left by it. */
  readonly #sent: Float64Array;
  /** By link of the topology: its sending port. */
  readonly #linkPorts: readonly number[];
  readonly #routerOutputs: Wires;
  #routerInputs: Wires;
  #nextInputs: Wires;

  /** As after reset. */
  constructor(design: NetworkDesign) {
    const { topology, router: spec } = design;
    const ports = topology.routers * spec.ports.length;
    const portOf = ({ router, port }: Terminal): number => router * spec.ports.length + port;
    const pool = new FlitPool(topology.routers * flitsPerRouter(spec));
    const endpointPorts = Int32Array.from(topology.nodes, portOf);
    this.#routers = routerBank({ spec, positions: indices(topology.routers), pool });
    this.#senders = new Senders(design, endpointPorts, pool);
    this.#receivers = new Receivers(endpointPorts, pool);
    this.in = this.#senders.pins;
    this.out = this.#receivers.pins;
    this.badDest = this.#senders.badDest;

    this.#downstream = new Int32Array(ports).fill(NONE);
    this.#upstream = new Int32Array(ports).fill(NONE);
    this.#endpoints = new Int32Array(ports).fill(NONE);
    for (const { from, to } of topology.links) {
      this.#downstream[portOf(from)] = portOf(to);
      this.#upstream[portOf(to)] = portOf(from);
    }
    for (const [endpoint, port] of endpointPorts.entries()) this.#endpoints[port] = endpoint;
    this.#sent = new Float64Array(ports);
    this.#linkPorts = topology.links.map(({ from }) => portOf(from));
    this.#routerOutputs = new Wires(ports, spec.vcs);
    this.#routerInputs = new Wires(ports, spec.vcs);
    this.#nextInputs = new Wires(ports, spec.vcs);
  }

  get events(): EventCounts {
    return this.#routers.events;
  }

  /** For each link of the topology, the flits that it has carried since reset. */
  linkFlits(): number[] {
    return this.#linkPorts.map((port) => this.#sent[port]);
  }

  step(): void {
    const inputs = this.#routerInputs;
    this.#receivers.step(this.#nextInputs.credits);
    this.#carryFlits(inputs);
    this.#carryCredits(inputs);
    this.#senders.step(inputs.flits);
    this.#routerOutputs.clear();
    this.#routers.step(inputs, this.#routerOutputs);
    inputs.clear();
    this.#routerInputs = this.#nextInputs;
    this.#nextInputs = inputs;
  }

  #carryFlits(inputs: Wires): void {
    const { count, ports, vcs, flits } = this.#routerOutputs.flits;
    for (let i = 0; i < count; i++) {
      const port = ports[i];
      const far = this.#downstream[port];
      this.#sent[port]++;
      if (far === NONE) this.#receivers.receive(this.#endpoints[port], flits[i]);
      else inputs.flits.add(far, vcs[i], flits[i]);
    }
  }

  #carryCredits(inputs: Wires): void {
    const { count, ports, vcs } = this.#routerOutputs.credits;
    for (let i = 0; i < count; i++) {
      const far = this.#upstream[ports[i]];
      if (far === NONE) this.#senders.credits.refund(this.#endpoints[ports[i]], vcs[i]);
      else inputs.credits.add(far, vcs[i]);
    }
  }
}
