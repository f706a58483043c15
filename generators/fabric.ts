// A network's routers and the links between them.

import type { NetworkDesign } from '../design/blocks/network.ts';
import type { LinkWire } from '../design/link.ts';
import { indices, log2Ceiling } from '../design/numbers.ts';
import type { RouterPort, RouterSpec } from '../design/router.ts';
import { liveRouters } from '../design/topologies/graph.ts';
import { type Link, type Terminal, toDigits } from '../design/topologies/topology.ts';
import {
  constant,
  HIGH,
  type Instance,
  instance,
  type Module,
  type Signal,
  type Wire,
  wire,
  zeros,
} from '../hdl/index.ts';
import { Guards } from './guards.ts';
import { linkModule, throughStages } from './link.ts';
import { inputPins, outputPins, positionPin } from './routers/pins.ts';
import { routerModule } from './routers/router.ts';
import { receivingPin, sendingPin } from './routers/sideband.ts';
import type { NetworkControl } from './routing/control/control.ts';

/** Signals of one port, by the names of its link's wires. */
type PortSignals<S = Signal> = Record<string, S>;

interface SidebandWires {
  readonly sent: Map<string, Wire>;
  readonly received: Record<string, Signal>;
}

function outputWires(spec: RouterSpec, router: number, port: RouterPort): PortSignals<Wire> {
  const prefix = `r${router}_${port.name}_`;
  return Object.fromEntries(
    outputPins(spec, port).map(({ name, width }) => [name, wire(prefix + name, width)]),
  );
}

/** Collects what drives each router's inputs, and then places the routers. */
export class Fabric {
  readonly guards: Guards;
  readonly #design: NetworkDesign;
  /** What each port of each router drives. */
  readonly #outputs: PortSignals<Wire>[][];
  readonly #inputs: PortSignals[][];
  readonly #linkModules = new Map<number, Module>();

  constructor(design: NetworkDesign, { failureOf }: NetworkControl) {
    const { router: spec, topology } = design;
    this.#design = design;
    this.guards = new Guards(design);
    this.#inputs = indices(topology.routers).map(() => spec.ports.map(() => ({})));
    this.#outputs = indices(topology.routers).map((router) =>
      spec.ports.map((port) => outputWires(spec, router, port)),
    );
    for (const link of topology.links) this.#connect(link, failureOf?.(link));
    for (const { from } of topology.deadLinks ?? []) {
      if (!topology.deadRouters.includes(from.router)) this.#guard(from, HIGH);
    }
  }

  /** Puts a guard between a sender and its link's answer, and gives the `valid` that it lets by. */
  #guard(from: Terminal, dead: Signal, answer?: Signal): Signal {
    const { valid, ...back } = this.guards.place(from, dead, this.outputs(from), answer);
    this.drive(from, back);
    return valid;
  }

  #connect({ from, to, stages = 0 }: Link, dead: Signal | undefined): void {
    const spec = this.#design.router;
    const port = spec.ports[from.port];
    const wires = outputPins(spec, port);
    const ends = { forward: { source: from, sink: to }, back: { source: to, sink: from } };
    const passed = dead && wire(`r${from.router}_${port.name}_passed`, spec.vcs);
    const sent = ({ name, runs }: LinkWire): Signal =>
      passed && name === 'valid' ? passed : this.outputs(ends[runs].source)[name];
    let received = sent;
    if (stages > 0) {
      const module = this.#linkModules.get(stages) ?? linkModule(wires, stages);
      this.#linkModules.set(stages, module);
      const inputs = Object.fromEntries(wires.map((one) => [`${one.name}_in`, sent(one)]));
      const link = instance(`link${from.router}_${port.name}`, module, inputs);
      received = ({ name }) => link.output(`${name}_out`);
    }
    for (const one of wires) this.drive(ends[one.runs].sink, { [one.name]: received(one) });
    if (!dead) return;
    const answer = this.#inputs[from.router][from.port][this.guards.answer];
    passed?.drive(this.#guard(from, dead, answer));
  }

  outputs({ router, port }: Terminal): Readonly<PortSignals> {
    return this.#outputs[router][port];
  }

  drive({ router, port }: Terminal, signals: PortSignals): void {
    Object.assign(this.#inputs[router][port], signals);
  }

  /** For each router, the wires that its sideband pins drive, and what drives the others. */
  #wireSideband({ sideband }: NetworkControl): SidebandWires[] {
    const { router: spec, topology } = this.#design;
    const wires = indices(topology.routers).map(
      (): SidebandWires => ({ sent: new Map(), received: {} }),
    );
    for (const { from, to, stages = 0 } of topology.links) {
      for (const signal of sideband.filter((one) => one.from === from.port && one.to === to.port)) {
        const name = `r${from.router}_${spec.ports[from.port].name}_${signal.name}`;
        const sent = wire(name, signal.width);
        const reset = signal.resetAt?.(from.router) ?? 0;
        wires[from.router].sent.set(sendingPin(spec, signal), sent);
        const received = throughStages(name, sent, stages, reset);
        wires[to.router].received[receivingPin(spec, signal)] = received;
      }
    }
    return wires;
  }

  /** Inputs that nothing drives, such as those at a mesh's edge, are tied low. */
  placeRouters(control: NetworkControl): Map<number, Instance> {
    const { router: spec, topology } = this.#design;
    const module = routerModule(spec);
    const sideband = this.#wireSideband(control);
    const routers = new Map<number, Instance>();
    for (const router of liveRouters(topology)) {
      const connections: Record<string, Signal> = {};
      for (const [pin, { width }] of module.inputs) connections[pin] = zeros(width);
      toDigits(router, spec.position).forEach((value, place) => {
        const digit = spec.position[place];
        connections[positionPin(digit)] = constant(value, log2Ceiling(digit.radix));
      });
      spec.ports.forEach((port, index) => {
        for (const { name, pin } of inputPins(spec, port)) {
          const driver = this.#inputs[router][index][name];
          if (driver) connections[pin] = driver;
        }
      });
      Object.assign(connections, control.pinsOf(router), sideband[router].received);
      const placed = instance(`router${router}`, module, connections);
      routers.set(router, placed);
      for (const [pin, sent] of sideband[router].sent) sent.drive(placed.output(pin));
      spec.ports.forEach((port, index) => {
        for (const { name, pin } of outputPins(spec, port)) {
          this.#outputs[router][index][name].drive(placed.output(pin));
        }
      });
    }
    return routers;
  }
}
