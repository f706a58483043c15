// Routers, links and endpoints, wired together.

import type { NetworkDesign } from '../../design/blocks/network.ts';
import { FLOW_CONTROLS } from '../../design/catalog/flow-controls.ts';
import { hasGuards } from '../../design/faults.ts';
import type { AddedWire } from '../../design/link.ts';
import { indices } from '../../design/numbers.ts';
import { mostStages } from '../../design/topologies/graph.ts';
import type { Link, Terminal } from '../../design/topologies/topology.ts';
import { NONE } from '../arbiters/bank.ts';
import type { AddedPins } from '../control/control.ts';
import { type LiveRouting, liveRoutingOf } from '../control/live-routing.ts';
import type { Bits } from '../parts/bits.ts';
import { FlitPool } from '../parts/flits.ts';
import { channelOf, portOf, vcOf, Wires } from '../parts/wires.ts';
import { type EventCounts, flitsPerRouter, type RouterBank } from '../routers/bank.ts';
import { routerBank } from '../routers/pipelines.ts';
import { Guards, LossLog } from './guards.ts';
import type { Probe, ProbedNetwork, StreamPins } from './pins.ts';
import { Receivers } from './receivers.ts';
import { Senders } from './senders.ts';

/** What one router port is wired to. */
class Attachment {
  node = NONE;
  /** The port that its flits go to, and the registers on their way. */
  downstream = NONE;
  flitStages = 0;
  /** The port that its credits go to, and the registers on their way. */
  upstream = NONE;
  creditStages = 0;
  flitsSent = 0;
  /** On a `ready-valid` link: a mask of the VCs on which its flits are not taken now. */
  refused = 0;
  /** Its link is dead. It then refuses every VC, so that a live link makes only one test. */
  isDead = false;

  setDead(isDead: boolean): void {
    this.isDead = isDead;
    this.refused = isDead ? -1 : 0;
  }
}

export class NetworkModel implements ProbedNetwork {
  readonly in: StreamPins;
  readonly out: StreamPins;
  readonly badDest: Bits;
  readonly probe: Probe;
  readonly added: AddedPins;
  readonly losses: LossLog | undefined;
  private readonly guards: Guards | undefined;
  private readonly portCount: number;
  private readonly pool: FlitPool;
  private readonly live: LiveRouting | undefined;
  private readonly routers: RouterBank;
  private readonly senders: Senders;
  private readonly receivers: Receivers;
  /** By router port. */
  private readonly attachments: readonly Attachment[];
  private readonly isHandshake: boolean;
  private readonly addedWires: readonly AddedWire[];
  private readonly routerOutputs: Wires;
  /** What reaches the routers in this cycle, in the next, and so on for the slowest link. */
  private readonly routerInputs: Wires[];
  /** The links that are dead by the network's pins. */
  #killed: readonly Link[] = [];

  /** As after reset. */
  constructor(design: NetworkDesign) {
    const { topology, router: spec } = design;
    const ports = topology.routers * spec.ports.length;
    const numberOf = ({ router, port }: Terminal): number => router * spec.ports.length + port;
    const endpointPorts = Int32Array.from(topology.nodes, numberOf);
    this.pool = new FlitPool(topology.routers * flitsPerRouter(spec));
    this.live = liveRoutingOf(design, this.pool);
    this.portCount = spec.ports.length;
    if (hasGuards(design) || spec.routing.admits) this.losses = new LossLog();
    if (hasGuards(design) && this.losses) this.guards = new Guards(design, this.pool, this.losses);
    const { inputs = {}, outputs = {} } = this.live?.controller.pins ?? {};
    const dropped = this.guards && { dropped: this.guards.dropped };
    this.added = { inputs, outputs: { ...outputs, ...dropped } };
    this.routers = routerBank({
      spec,
      positions: indices(topology.routers),
      pool: this.pool,
      stored: this.live,
    });
    this.senders = new Senders(design, endpointPorts, this.pool, this.losses);
    this.receivers = new Receivers(endpointPorts, spec.classes.count, this.pool);

    const attachments = indices(ports).map(() => new Attachment());
    for (const { from, to, stages = 0 } of topology.links) {
      Object.assign(attachments[numberOf(from)], { downstream: numberOf(to), flitStages: stages });
      Object.assign(attachments[numberOf(to)], { upstream: numberOf(from), creditStages: stages });
    }
    for (const [node, port] of endpointPorts.entries()) attachments[port].node = node;
    this.attachments = attachments;
    this.#setDead(topology.deadLinks ?? [], true);
    this.isHandshake = FLOW_CONTROLS[spec.flowControl].isHandshake;
    this.addedWires = spec.plan.wires ?? [];
    const idleWires = (): Wires => new Wires(ports, spec.vcs, this.addedWires.length);
    this.routerOutputs = idleWires();
    const horizon = 1 + Math.max(1, mostStages(topology));
    this.routerInputs = indices(horizon).map(idleWires);

    this.in = this.senders.pins;
    this.out = this.receivers.pins;
    this.badDest = this.senders.badDest;
    this.probe = {
      hops: this.receivers.hops,
      linkFlits: () => topology.links.map(({ from }) => attachments[numberOf(from)].flitsSent),
      events: () => ({ ...this.events }),
    };
  }

  get events(): EventCounts {
    return { ...this.routers.events, ...this.live?.controller.events };
  }

  step(): void {
    const inputs = this.routerInputs;
    const now = inputs[0];
    if (this.losses) this.#noteFaults(this.losses);
    this.receivers.step(inputs[1]);
    if (this.isHandshake) this.#noteRefusals();
    this.#carryFlits();
    this.#carryCredits();
    this.#carrySignals();
    this.senders.step(now);
    this.live?.step(now, this.routerOutputs);
    this.routerOutputs.clear();
    this.routers.step(now, this.routerOutputs);
    now.clear();
    for (let i = 1; i < inputs.length; i++) inputs[i - 1] = inputs[i];
    inputs[inputs.length - 1] = now;
  }

  #noteFaults(losses: LossLog): void {
    losses.frames.length = 0;
    const killed = this.live?.controller.killedLinks?.() ?? this.#killed;
    if (killed === this.#killed) return;
    this.#setDead(this.#killed, false);
    this.#setDead(killed, true);
    this.#killed = killed;
  }

  #setDead(links: readonly Link[], isDead: boolean): void {
    for (const { from } of links) {
      this.attachments[from.router * this.portCount + from.port].setDead(isDead);
    }
  }

  #carryFlits(): void {
    const { flitCount, flitChannels, flits } = this.routerOutputs;
    for (let i = 0; i < flitCount; i++) {
      const channel = flitChannels[i];
      const flit = flits[i];
      const port = this.attachments[portOf(channel)];
      if (port.node >= 0) {
        this.receivers.receive(port.node, vcOf(channel), flit);
        continue;
      }
      if ((port.refused >> vcOf(channel)) & 1) {
        if (port.isDead) this.guards?.drain(channel, flit, this.routerInputs[1]);
        continue;
      }
      port.flitsSent++;
      this.pool.countHop(flit);
      this.routerInputs[port.flitStages].addFlit(channelOf(port.downstream, vcOf(channel)), flit);
    }
  }

  #noteRefusals(): void {
    const { creditCount, creditChannels } = this.routerOutputs;
    for (let i = 0; i < creditCount; i++) {
      const { upstream } = this.attachments[portOf(creditChannels[i])];
      if (upstream !== NONE) this.attachments[upstream].refused ^= 1 << vcOf(creditChannels[i]);
    }
  }

  #carrySignals(): void {
    const { signalCount, signalPorts, signalWires, signalValues } = this.routerOutputs;
    for (let i = 0; i < signalCount; i++) {
      const port = this.attachments[signalPorts[i]];
      const isForward = this.addedWires[signalWires[i]].runs === 'forward';
      const other = isForward ? port.downstream : port.upstream;
      const arrivals = this.routerInputs[isForward ? port.flitStages : port.creditStages];
      if (other !== NONE) arrivals.addSignal(other, signalWires[i], signalValues[i]);
    }
  }

  #carryCredits(): void {
    const { creditCount, creditChannels } = this.routerOutputs;
    for (let i = 0; i < creditCount; i++) {
      const vc = vcOf(creditChannels[i]);
      const port = this.attachments[portOf(creditChannels[i])];
      if (port.node >= 0) this.senders.credits[port.node].refund(vc);
      else if (port.upstream !== NONE) {
        this.routerInputs[port.creditStages].addCredit(channelOf(port.upstream, vc));
      }
    }
  }
}
