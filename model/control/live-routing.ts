// Routing under a configuration that changes: "Configuration and sideband" in docs/router.md.

import type { NetworkDesign } from '../../design/blocks/network.ts';
import type { RouterSpec } from '../../design/router.ts';
import type { Hop } from '../../design/routing/routing.ts';
import { type Flit, type FlitPool, lastBit } from '../parts/flits.ts';
import { type Channel, portOf, vcOf, type Wires } from '../parts/wires.ts';
import { Abacus } from './abacus.ts';
import type { Controller, StoredHops, Visit } from './control.ts';
import { FaultInputs } from './fault-inputs.ts';
import { LoadedConfig } from './loaded.ts';

export class LiveRouting implements StoredHops {
  readonly controller: Controller;
  readonly #spec: RouterSpec;
  readonly #pool: FlitPool;
  /** By input VC: the packet that has begun to arrive and has not ended. */
  readonly #arriving = new Map<Channel, Visit>();
  /** By flit: its packet's stay in the router that it last reached. */
  readonly #visits = new Map<Flit, Visit>();

  constructor(spec: RouterSpec, pool: FlitPool, controller: Controller) {
    this.#spec = spec;
    this.#pool = pool;
    this.controller = controller;
  }

  hopsOf(head: Flit): readonly Hop[] {
    return this.#visitOf(head).hops;
  }

  /** One cycle, given the flits on all routers' input and output pins. */
  step(inputs: Wires, outputs: Wires): void {
    // A flit can leave one router and reach the next in one cycle, so leaving comes first.
    for (let i = 0; i < outputs.flitCount; i++) {
      const flit = outputs.flits[i];
      const outPort = portOf(outputs.flitChannels[i]) % this.#spec.ports.length;
      if (lastBit(flit)) this.controller.leave?.(this.#visitOf(flit), outPort);
    }
    for (let i = 0; i < inputs.flitCount; i++) {
      const flit = inputs.flits[i];
      const channel = inputs.flitChannels[i];
      const visit = this.#arriving.get(channel) ?? this.#route(channel, flit);
      this.#visits.set(flit, visit);
      if (lastBit(flit)) this.#arriving.delete(channel);
      else this.#arriving.set(channel, visit);
    }
    this.controller.tick();
  }

  #visitOf(flit: Flit): Visit {
    const visit = this.#visits.get(flit);
    if (!visit) throw new Error('a flit is in a router that it never reached');
    return visit;
  }

  #route(channel: Channel, head: Flit): Visit {
    const { ports, routing } = this.#spec;
    const router = Math.floor(portOf(channel) / ports.length);
    const inPort = portOf(channel) % ports.length;
    const destination = this.#pool.destination(head);
    const config = this.controller.config(router);
    const state = this.#pool.state(head);
    const hops = routing.route({ router, inPort, inVc: vcOf(channel), destination, state, config });
    const visit = { router, inPort, destination, config, hops };
    this.controller.arrive?.(visit);
    return visit;
  }
}

function controllerOf(design: NetworkDesign): Controller | undefined {
  const { control } = design.router.routing;
  switch (control.kind) {
    case 'constant':
      return undefined;
    case 'faults':
      return new FaultInputs(design, control);
    case 'loaded':
      return new LoadedConfig(design);
    case 'beads':
      return new Abacus(design, control);
  }
}

/** Absent where the configuration is constant, as routers can then route a head at any time. */
export function liveRoutingOf(design: NetworkDesign, pool: FlitPool): LiveRouting | undefined {
  const controller = controllerOf(design);
  return controller && new LiveRouting(design.router, pool, controller);
}
