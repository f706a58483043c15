// A network's routers and the links between them.
import type { NetworkDesign } from '../design/blocks/network.ts';
import { indices, log2Ceiling } from '../design/numbers.ts';
import { liveRouters } from '../design/topologies/graph.ts';
import { type Link, type Terminal, toDigits } from '../design/topologies/topology.ts';
import {
  constant,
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

type PortWires = Readonly<Record<keyof PortInputs, Wire>>;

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

  /** Inputs that nothing drives, such as those at a mesh's edge, are tied low. */
  placeRouters(): void {
    const { router: spec, topology } = this.#design;
    const module = routerModule(spec);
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
      const placed = instance(`router${router}`, module, connections);
      spec.ports.forEach((port, index) => {
        for (const signal of LINK_SIGNALS) {
          this.#outputs[router][index][signal].drive(placed.output(outputPins(port)[signal]));
        }
      });
    }
  }
}
