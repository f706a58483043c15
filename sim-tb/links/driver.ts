// A router's neighbours: they send whatever the link protocol and the wired turns allow.

import type { RouterDesign } from '../../design/blocks/router.ts';
import { hasBit, indices, lowBits, setBits, sum } from '../../design/numbers.ts';
import type { RouterSpec } from '../../design/router.ts';
import type { Arrival } from '../../design/routing/routing.ts';
import { fromDigits, toDigits } from '../../design/topologies/topology.ts';
import { positionPin } from '../../generators/routers/pins.ts';
import type { Random } from '../../model/random.ts';
import { RouterModel } from '../../model/router.ts';
import type { Driver, Setting } from '../bench.ts';
import { oneOf } from '../draw.ts';
import { Forecast } from '../weather.ts';
import { type Flow, flowsOf } from './flow.ts';
import { type Link, linksOf, showLink } from './link.ts';
import { type WireDriver, wireDriver } from './wires.ts';

/** Headers to draw before giving up: at a mesh's edge, an input may have no legal one. */
const HEADER_DRAWS = 30;

interface Header {
  readonly source: number;
  readonly destination: number;
  readonly state: number;
}

/** The sending end of one VC. */
interface Lane {
  /** Flits of its packet that are still to be sent. */
  remaining: number;
  header?: Header | undefined;
}

/** The main part of a run keeps off the mesh's edges, where some ports would have no traffic. */
function drawPosition({ position }: RouterSpec, { random, isMain }: Setting): number {
  const digits = position.map(({ radix }) =>
    isMain && radix > 2 ? 1 + random.below(radix - 2) : random.below(radix),
  );
  return fromDigits(digits, position);
}

export class LinkDriver implements Driver {
  readonly #spec: RouterSpec;
  readonly #nodes: number;
  readonly #position: number;
  readonly #model: RouterModel;
  readonly #random: Random;
  readonly #forecast: Forecast;
  readonly #inputs: Link[];
  readonly #outputs: Link[];
  readonly #lanes: Lane[][];
  /** By port: the flow control of the link that comes in, and of the one that goes out. */
  readonly #inFlows: Flow[];
  readonly #outFlows: Flow[];
  readonly #wires: WireDriver | undefined;
  /** Flits that were sent and have not come out. */
  #inside = 0;

  constructor({ router: spec, topology }: RouterDesign, setting: Setting) {
    const { pins, random } = setting;
    this.#spec = spec;
    this.#nodes = topology?.nodes.length ?? 1;
    this.#position = drawPosition(spec, setting);
    this.#model = new RouterModel(spec, this.#position);
    this.#random = random;
    this.#forecast = new Forecast(setting, spec.ports.length, spec.plan.maxPacketFlits);
    this.#inputs = linksOf(spec, pins, 'in');
    this.#outputs = linksOf(spec, pins, 'out');
    const lane = (): Lane => ({ remaining: 0 });
    this.#lanes = spec.ports.map(() => indices(spec.vcs).map(lane));
    this.#inFlows = flowsOf(spec, 'in');
    this.#outFlows = flowsOf(spec, 'out');
    this.#wires = wireDriver({ spec, position: this.#position, model: this.#model, random });
    toDigits(this.#position, spec.position).forEach((digit, place) => {
      pins.pin(positionPin(spec.position[place])).value = digit;
    });
  }

  step(cycle: number): void {
    const model = this.#model;
    this.#forecast.advance(cycle);
    for (const port of this.#spec.ports.keys()) {
      this.#send(port);
      this.#receive(port);
    }
    this.#wires?.drive();
    for (const port of this.#spec.ports.keys()) {
      const input = this.#inputs[port];
      showLink(this.#spec, model.in, port, input);
      showLink(this.#spec, model.out, port, this.#outputs[port]);
      if (input.valid.value === 0 && this.#forecast.now.noisy) input.flit.scramble(this.#random);
    }
    model.step();
  }

  outstanding(): number {
    const unsent = sum(this.#lanes.flat().map(({ remaining }) => remaining));
    return unsent + this.#inside + sum(this.#inFlows.map((flow) => flow.owed()));
  }

  #send(port: number): void {
    const pins = this.#model.in;
    const lanes = this.#lanes[port];
    const flow = this.#inFlows[port];
    flow.begin(pins.credit[port]);
    if (flow.waiting === 0) this.#offer(port, lanes, flow.open());
    flow.end(pins.valid[port]);
  }

  #offer(port: number, lanes: readonly Lane[], open: number): void {
    const random = this.#random;
    const pins = this.#model.in;
    this.#startPacket(port, random.below(lanes.length));

    const able = indices(lanes.length).filter(
      (vc) =>
        lanes[vc].remaining > 0 && hasBit(open, vc) && (this.#wires?.maySend?.(port, vc) ?? true),
    );
    pins.valid[port] = 0;
    if (able.length === 0 || random.chance(this.#forecast.now.pause)) return;
    const vc = oneOf(random, able);
    const lane = lanes[vc];
    this.#inside++;
    lane.remaining = this.#forecast.isDraining ? 0 : lane.remaining - 1;
    pins.valid[port] = 1 << vc;
    pins.tag[port] = random.word();
    pins.last[port] = Number(lane.remaining === 0);
    for (const field of ['source', 'destination', 'state'] as const) {
      pins[field][port] = lane.header?.[field] ?? 0;
    }
  }

  #startPacket(port: number, vc: number): void {
    const lane = this.#lanes[port][vc];
    const flits = lane.remaining > 0 ? 0 : this.#forecast.newFrame(this.#random);
    if (flits === 0) return;
    lane.header = this.#drawHeader(port, vc);
    if (lane.header) lane.remaining = flits;
  }

  /** Aims at an output, and not at a node, so that rare outputs are used as much as the others. */
  #drawHeader(inPort: number, inVc: number): Header | undefined {
    const random = this.#random;
    const { routing, ports } = this.#spec;
    const { now: weather, hotSpot } = this.#forecast;
    const aim = random.chance(weather.hot) ? hotSpot : random.below(ports.length);
    let header: Header | undefined;
    for (let draw = 0; draw < HEADER_DRAWS; draw++) {
      const destination = draw === 0 ? this.#position : random.below(this.#nodes);
      const state = random.word() & lowBits(routing.stateWidth);
      const arrival: Arrival = { router: this.#position, inPort, inVc, destination, state };
      const hops = routing.route(arrival);
      const isWired = hops.every(({ port, vcs }) => !(vcs & ~routing.turns(inPort, inVc, port)));
      if (hops.length === 0 || !isWired) continue;
      header = { source: random.below(this.#nodes), destination, state };
      if (hops.some(({ port }) => port === aim)) break;
    }
    return header;
  }

  #receive(port: number): void {
    const pins = this.#model.out;
    const flow = this.#outFlows[port];
    let answer = 0;
    for (const vc of setBits(flow.answerable())) {
      if (this.#forecast.isTaking(this.#random, port)) answer |= 1 << vc;
    }
    pins.credit[port] = answer;
    flow.begin(answer);
    if (flow.end(pins.valid[port]) !== 0) this.#inside--;
  }
}
