// Routers, links and endpoints, wired together.
import type { NetworkDesign } from '../../design/blocks/network.ts';
import { indices } from '../../design/numbers.ts';
import { mostStages } from '../../design/topologies/graph.ts';
import type { Terminal } from '../../design/topologies/topology.ts';
import { NONE } from '../arbiters/bank.ts';
import type { Bits } from '../parts/bits.ts';
import { FlitPool } from '../parts/flits.ts';
import { Wires } from '../parts/transfers.ts';
import { type EventCounts, flitsPerRouter, type RouterBank } from '../routers/bank.ts';
import { routerBank } from '../routers/pipelines.ts';
import type { Probe, ProbedNetwork, StreamPins } from './pins.ts';
import { Receivers } from './receivers.ts';
import { Senders } from './senders.ts';

/** For each router port, the other end of its link in one direction. */
class LinkEnds {
  /** `NONE` where there is no link. */
  readonly ports: Int32Array;
  readonly stages: Uint8Array;

  constructor(ports: number) {
    this.ports = new Int32Array(ports).fill(NONE);
    this.stages = new Uint8Array(ports);
  }

  join(near: number, far: number, stages: number): void {
    this.ports[near] = far;
    this.stages[near] = stages;
  }
}

export class NetworkModel implements ProbedNetwork {
  readonly in: StreamPins;
  readonly out: StreamPins;
  readonly badDest: Bits;
  readonly probe: Probe;
  readonly #pool: FlitPool;
  readonly #routers: RouterBank;
  readonly #senders: Senders;
  readonly #receivers: Receivers;
  readonly #downstream: LinkEnds;
  readonly #upstream: LinkEnds;
  /** By router port: its endpoint, and the flits that have left by it. */
  readonly #endpoints: Int32Array;
  readonly #sent: Float64Array;
  readonly #routerOutputs: Wires;
  /** What reaches the routers in this cycle, in the next, and so on for the slowest link. */
  readonly #routerInputs: Wires[];

  /** As after reset. */
  constructor(design: NetworkDesign) {
    const { topology, router: spec } = design;
    const ports = topology.routers * spec.ports.length;
    const portOf = ({ router, port }: Terminal): number => router * spec.ports.length + port;
    const endpointPorts = Int32Array.from(topology.nodes, portOf);
    this.#pool = new FlitPool(topology.routers * flitsPerRouter(spec));
    this.#routers = routerBank({ spec, positions: indices(topology.routers), pool: this.#pool });
    this.#senders = new Senders(design, endpointPorts, this.#pool);
    this.#receivers = new Receivers(endpointPorts, this.#pool);

    this.#downstream = new LinkEnds(ports);
    this.#upstream = new LinkEnds(ports);
    for (const { from, to, stages = 0 } of topology.links) {
      this.#downstream.join(portOf(from), portOf(to), stages);
      this.#upstream.join(portOf(to), portOf(from), stages);
    }
    this.#endpoints = new Int32Array(ports).fill(NONE);
    for (const [endpoint, port] of endpointPorts.entries()) this.#endpoints[port] = endpoint;
    this.#sent = new Float64Array(ports);
    this.#routerOutputs = new Wires(ports, spec.vcs);
    const horizon = 1 + Math.max(1, mostStages(topology));
    this.#routerInputs = indices(horizon).map(() => new Wires(ports, spec.vcs));

    this.in = this.#senders.pins;
    this.out = this.#receivers.pins;
    this.badDest = this.#senders.badDest;
    this.probe = {
      hops: this.#receivers.hops,
      linkFlits: () => topology.links.map(({ from }) => this.#sent[portOf(from)]),
      events: () => ({ ...this.events }),
    };
  }

  get events(): EventCounts {
    return this.#routers.events;
  }

  step(): void {
    const inputs = this.#routerInputs;
    const now = inputs[0];
    this.#receivers.step(inputs[1].credits);
    this.#carryFlits();
    this.#carryCredits();
    this.#senders.step(now.flits);
    this.#routerOutputs.clear();
    this.#routers.step(now, this.#routerOutputs);
    now.clear();
    for (let i = 1; i < inputs.length; i++) inputs[i - 1] = inputs[i];
    inputs[inputs.length - 1] = now;
  }

  #carryFlits(): void {
    const { count, ports, vcs, flits } = this.#routerOutputs.flits;
    const { ports: fars, stages } = this.#downstream;
    for (let i = 0; i < count; i++) {
      const port = ports[i];
      if (fars[port] === NONE) {
        this.#receivers.receive(this.#endpoints[port], flits[i]);
        continue;
      }
      this.#sent[port]++;
      this.#pool.countHop(flits[i]);
      this.#routerInputs[stages[port]].flits.add(fars[port], vcs[i], flits[i]);
    }
  }

  #carryCredits(): void {
    const { count, ports, vcs } = this.#routerOutputs.credits;
    const { ports: fars, stages } = this.#upstream;
    for (let i = 0; i < count; i++) {
      const port = ports[i];
      if (fars[port] === NONE) this.#senders.credits.refund(this.#endpoints[port], vcs[i]);
      else this.#routerInputs[stages[port]].credits.add(fars[port], vcs[i]);
    }
  }
}
