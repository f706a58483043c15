// A network's routers and the links between them.
import type { NetworkDesign } from '../design/blocks/network.ts';
import { indices, log2Ceiling } from '../design/numbers.ts';
import { liveRouters } from '../design/topologies/graph.ts';
import { type Link, type Terminal, toDigits } from '../design/topologies/topology.ts';
import {
  constant,
  delayed,
  type Instance,
  instance,
  type Module,
  type Signal,
  type Wire,
  wire,
  zeros,
} from '../hdl/index.ts';
import { linkModule } from './link.ts';
import { inputPins, outputPins, type PortInputs, positionPin } from './routers/pins.ts';
import { routerModule } from './routers/router.ts';
import { receivingPin, sendingPin } from './routers/sideband.ts';
import type { NetworkControl } from './routing/control/control.ts';

type PortWires = Readonly<Record<keyof PortInputs, Wire>>;

interface SidebandWires {
  readonly sent: Map<string, Wire>;
  readonly received: Record<string, Signal>;
}

const LINK_SIGNALS = ['valid', 'flit', 'credit'] as const;

/** Collects what drives each router's inputs, and then places the routers. */
export class Fabric {
  readonly #design: NetworkDesign;
  /** What each port of each router drives. */
  readonly #outputs: PortWires[][];
  readonly #inputs: Partial<PortInputs>[][];
  readonly #linkModules = new Map<number, Module>();

  constructor(design: NetworkDesign) {
    const { router: spec, topology } = design;
    this.#design = design;
    this.#inputs = indices(topology.routers).map(() => spec.ports.map(() => ({})));
    this.#outputs = indices(topology.routers).map((router) =>
      spec.ports.map(({ name, outputVcs }) => ({
        valid: wire(`r${router}_${name}_valid`, outputVcs),
        flit: wire(`r${router}_${name}_flit`, spec.flit.width),
        credit: wire(`r${router}_${name}_credit`, spec.vcs),
      })),
    );
    for (const link of topology.links) {
      const { valid, flit, credit } = this.#across(link);
      this.drive(link.to, { valid, flit });
      this.drive(link.from, { credit });
    }
  }

  /** A link's flits as they arrive, and its credits as they come back. */
  #across({ from, to, stages = 0 }: Link): PortInputs {
    const { valid, flit } = this.outputs(from);
    const { credit } = this.outputs(to);
    if (stages === 0) return { valid, flit, credit };
    const spec = this.#design.router;
    const module = this.#linkModules.get(stages) ?? linkModule(spec, stages);
    this.#linkModules.set(stages, module);
    const link = instance(`link${from.router}_${spec.ports[from.port].name}`, module, {
      valid_in: valid,
      flit_in: flit,
      credit_in: credit,
    });
    return {
      valid: link.output('valid_out'),
      flit: link.output('flit_out'),
      credit: link.output('credit_out'),
    };
  }

  outputs({ router, port }: Terminal): PortInputs {
    return this.#outputs[router][port];
  }

  drive({ router, port }: Terminal, signals: Partial<PortInputs>): void {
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
        wires[to.router].received[receivingPin(spec, signal)] = indices(stages).reduce<Signal>(
          (before, stage) => delayed(`${name}_stage${stage + 1}`, before, { reset }),
          sent,
        );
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
        for (const signal of LINK_SIGNALS) {
          const driver = this.#inputs[router][index][signal];
          if (driver) connections[inputPins(port)[signal]] = driver;
        }
      });
      Object.assign(connections, control.pinsOf(router), sideband[router].received);
      const placed = instance(`router${router}`, module, connections);
      routers.set(router, placed);
      for (const [pin, sent] of sideband[router].sent) sent.drive(placed.output(pin));
      spec.ports.forEach((port, index) => {
        for (const signal of LINK_SIGNALS) {
          this.#outputs[router][index][signal].drive(placed.output(outputPins(port)[signal]));
        }
      });
    }
    return routers;
  }
}
