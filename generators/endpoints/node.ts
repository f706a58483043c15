// Everything between one node's AXI4-Stream pairs and its router's port.

import type { NetworkDesign } from '../../design/blocks/network.ts';
import { indices } from '../../design/numbers.ts';
import { liveNodes } from '../../design/topologies/graph.ts';
import {
  bit,
  concat,
  constant,
  type Instance,
  instance,
  type Module,
  resize,
  type Signal,
  slice,
  wire,
} from '../../hdl/index.ts';
import { classMux } from './class-mux.ts';
import { ejector } from './ejector.ts';
import { injector } from './injector.ts';

type Signals = Readonly<Record<string, Signal>>;

/** What the user drives at one endpoint. */
export interface StreamInputs {
  /** By the names of the injector's pins. */
  readonly beat: Signals;
  readonly ready: Signal;
}

/** What the user sees there. */
export interface StreamOutputs {
  /** By the names of the ejector's pins. */
  readonly beat: Signals;
  readonly ready: Signal;
}

export interface PlacedNode {
  /** Both by class. */
  readonly streams: readonly StreamOutputs[];
  readonly badDest: readonly Signal[];
  readonly toRouter: Signals;
}

export class NodePlacer {
  readonly #design: NetworkDesign;
  readonly #injector: Module;
  readonly #ejector: Module;
  readonly #mux: Module | undefined;

  constructor(design: NetworkDesign) {
    const { router, topology } = design;
    this.#design = design;
    this.#injector = injector(design);
    this.#ejector = ejector(design, router.ports[topology.nodes[0].port].credits);
    this.#mux = router.classes.count > 1 ? classMux(router) : undefined;
  }

  #admitted(source: number): Signals {
    const { router, topology } = this.#design;
    const { admits } = router.routing;
    if (!admits) return {};
    const nodes = liveNodes(topology).filter((node) => admits(source, node));
    const mask = nodes.reduce((all, node) => all | (1n << BigInt(node)), 0n);
    return { admitted: constant(mask, topology.nodes.length) };
  }

  /** `streams` are by class. */
  place(node: number, streams: readonly StreamInputs[], fromRouter: Signals): PlacedNode {
    const { router, addressWidth } = this.#design;
    const { count, vcs } = router.classes;
    const suffixes = indices(count).map((index) => `${node}${count > 1 ? `_class${index}` : ''}`);
    const grant = this.#mux && wire(`node${node}_grant`, count);
    const injectors = streams.map(({ beat }, index) =>
      instance(`injector${suffixes[index]}`, this.#injector, {
        node: constant(node, addressWidth),
        ...this.#admitted(node),
        ...beat,
        credit: slice(fromRouter.credit, index * vcs, vcs),
        ...(grant && { grant: bit(grant, index) }),
      }),
    );
    const ejectors = streams.map(({ ready }, index) =>
      instance(`ejector${suffixes[index]}`, this.#ejector, {
        valid: bit(fromRouter.valid, index),
        flit: fromRouter.flit,
        tready: ready,
      }),
    );
    const mux = this.#mux && instance(`class_mux${node}`, this.#mux, muxInputs(injectors));
    if (mux) grant?.drive(mux.output('grant'));
    const sender = mux ?? injectors[0];
    const toRouter = {
      valid: resize(sender.output('valid'), router.vcs),
      flit: sender.output('flit'),
      credit: concat(ejectors.map((one) => one.output('credit'))),
    };
    return {
      streams: injectors.map((one, index) => streamOutputs(one, ejectors[index])),
      badDest: injectors.map((one) => one.output('bad_dest')),
      toRouter,
    };
  }
}

function streamOutputs(sender: Instance, receiver: Instance): StreamOutputs {
  const pins = ['tvalid', 'tdata', 'tlast', 'tid'].map((pin) => [pin, receiver.output(pin)]);
  return { beat: Object.fromEntries(pins), ready: sender.output('tready') };
}

function muxInputs(injectors: readonly Instance[]): Signals {
  const offers = injectors.flatMap((one, index) => [
    [`class${index}_vc`, one.output('valid')],
    [`class${index}_flit`, one.output('flit')],
  ]);
  return {
    request: concat(injectors.map((one) => one.output('request'))),
    ...Object.fromEntries(offers),
  };
}
